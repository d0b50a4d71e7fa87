#include "coopguard/geometry/gallery.hpp"

#include <stdexcept>
#include <utility>

#include "geometry/visibility/gallery_index.hpp"
#include "geometry/visibility/ray_walk.hpp"

namespace coopguard {
namespace {

LocatedPoint place_of_eye(const detail::GalleryIndex& index, const RationalPoint& eye) {
  std::optional<LocatedPoint> location = index.locator.locate(eye);
  if (!location) throw std::invalid_argument("the eye is outside the polygon");
  return std::move(*location);
}

/// Valid until the thread's next look, which reuses its memory.
const Sight& sight_from(const detail::GalleryIndex& index, const LocatedPoint& eye,
                        const LookLimits& limits) {
  thread_local Sight sight;
  index.expansion().look(eye, limits, sight);
  return sight;
}

}  // namespace

Gallery::Gallery(Polygon polygon)
    : index_(std::make_shared<detail::GalleryIndex>(std::move(polygon))) {}

const Polygon& Gallery::polygon() const { return index_->polygon; }

std::vector<std::array<Point, 3>> Gallery::triangles() const {
  const Triangulation& triangulation = index_->triangulation;
  std::vector<std::array<Point, 3>> corners;
  corners.reserve(triangulation.mesh().triangle_count());
  for (HalfEdge edge = 0; edge < triangulation.mesh().edge_count(); edge += 3) {
    corners.push_back(
        {triangulation.tail(edge), triangulation.tail(edge + 1), triangulation.tail(edge + 2)});
  }
  return corners;
}

bool Gallery::contains(const RationalPoint& point) const {
  return index_->locator.locate(point).has_value();
}

bool Gallery::sees(const RationalPoint& eye, const RationalPoint& target) const {
  return coopguard::sees(index_->triangulation, place_of_eye(*index_, eye), target);
}

Look Gallery::look(const RationalPoint& eye, const LookLimits& limits) const {
  const LocatedPoint location = place_of_eye(*index_, eye);
  const Sight& sight = sight_from(*index_, location, limits);
  Look result;
  to_look(index_->triangulation, location, sight, result);
  return result;
}

Outline Gallery::visibility_polygon(const RationalPoint& eye) const {
  const LocatedPoint location = place_of_eye(*index_, eye);
  return to_outline(index_->triangulation, location, sight_from(*index_, location, {}));
}

}  // namespace coopguard
