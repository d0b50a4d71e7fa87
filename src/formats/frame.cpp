#include "formats/frame.hpp"

#include <cmath>

#include "coopguard/geometry/number.hpp"

namespace coopguard {

std::array<double, 2> Pose::to_world(const RationalPoint& in_file) const {
  const double x = in_file.approximate_x() - pivot.approximate_x();
  const double y = in_file.approximate_y() - pivot.approximate_y();
  return {pivot.approximate_x() + x * std::cos(yaw) - y * std::sin(yaw),
          pivot.approximate_y() + x * std::sin(yaw) + y * std::cos(yaw)};
}

RationalPoint Projection::to_degrees(const RationalPoint& metres) const {
  return make_point(x_of(origin) + x_of(metres) * x_of(degrees_a_metre),
                    y_of(origin) + y_of(metres) * y_of(degrees_a_metre));
}

RationalPoint Projection::to_metres(const RationalPoint& degrees) const {
  return make_point((x_of(degrees) - x_of(origin)) / x_of(degrees_a_metre),
                    (y_of(degrees) - y_of(origin)) / y_of(degrees_a_metre));
}

RationalPoint Frame::to_file(const RationalPoint& on_grid) const {
  if (pose_.projection) return pose_.projection->to_degrees(unprojected().to_file(on_grid));
  const Homogeneous origin = origin_.homogeneous();
  const Homogeneous cell = cell_.homogeneous();
  const Homogeneous point = on_grid.homogeneous();
  const Integer below = cell.w * point.w;
  const Integer scale = cell.x * origin.w;
  return RationalPoint(Homogeneous{origin.x * below + scale * point.x,
                                   origin.y * below + scale * point.y, origin.w * below});
}

Frame Frame::refined(Coordinate scale, Point shift) const {
  const Homogeneous cell = cell_.homogeneous();
  return {to_file(RationalPoint(Homogeneous{-shift.x, -shift.y, scale})),
          RationalPoint(Homogeneous{cell.x, cell.y, cell.w * scale})};
}

RationalPoint Frame::to_grid(const RationalPoint& in_file) const {
  if (pose_.projection) return unprojected().to_grid(pose_.projection->to_metres(in_file));
  const Homogeneous origin = origin_.homogeneous();
  const Homogeneous cell = cell_.homogeneous();
  const Homogeneous point = in_file.homogeneous();
  return RationalPoint(Homogeneous{(point.x * origin.w - origin.x * point.w) * cell.w,
                                   (point.y * origin.w - origin.y * point.w) * cell.w,
                                   point.w * origin.w * cell.x});
}

}  // namespace coopguard
