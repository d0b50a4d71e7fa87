#include "reference/private_frame.hpp"

#include <algorithm>
#include <utility>

#include "coopguard/geometry/number.hpp"

namespace coopguard::reference {

PrivateFrame::PrivateFrame(const Gallery& world, Axes axes)
    : axes_(axes), image_(axes == Axes{} ? world : image_of(world)) {}

Point PrivateFrame::turned(Point point) const {
  const Coordinate y = axes_.mirrored ? -point.y : point.y;
  return {axes_.a * point.x - axes_.b * y, axes_.b * point.x + axes_.a * y};
}

Gallery PrivateFrame::image_of(const Gallery& world) {
  Polygon image = world.polygon();
  Point least = turned(image.outer().front());
  for (const Point vertex : image.outer())
    least = {std::min(least.x, turned(vertex).x), std::min(least.y, turned(vertex).y)};
  origin_ = Point{} - least;
  for (std::size_t index = 0; index <= hole_count(image); ++index) {
    for (Point& vertex : ring_of(image, index)) vertex = turned(vertex) + origin_;
  }
  return Gallery(std::move(image));
}

RationalPoint PrivateFrame::to_image(const RationalPoint& in_world) const {
  if (axes_ == Axes{}) return in_world;
  if (in_world.on_grid()) return turned(in_world.floor()) + origin_;
  auto [x, y, w] = in_world.homogeneous();
  if (axes_.mirrored) y = -y;
  return RationalPoint(Homogeneous{axes_.a * x - axes_.b * y + origin_.x * w,
                                   axes_.b * x + axes_.a * y + origin_.y * w, w});
}

RationalPoint PrivateFrame::to_world(const RationalPoint& in_image) const {
  if (axes_ == Axes{}) return in_image;
  auto [x, y, w] = in_image.homogeneous();
  x -= origin_.x * w;
  y -= origin_.y * w;
  return RationalPoint(Homogeneous{axes_.a * x + axes_.b * y,
                                   (axes_.a * y - axes_.b * x) * (axes_.mirrored ? -1 : 1),
                                   (axes_.a * axes_.a + axes_.b * axes_.b) * w});
}

RationalPoint shifted(const RationalPoint& point, Point offset) {
  if (offset == Point{}) return point;
  if (point.on_grid()) return point.floor() + offset;
  const auto [x, y, w] = point.homogeneous();
  return RationalPoint(Homogeneous{x + offset.x * w, y + offset.y * w, w});
}

}  // namespace coopguard::reference
