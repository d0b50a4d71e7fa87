#include "formats/frame.hpp"

#include "coopguard/geometry/number.hpp"

namespace coopguard {

RationalPoint Frame::to_file(const RationalPoint& on_grid) const {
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
  const Homogeneous origin = origin_.homogeneous();
  const Homogeneous cell = cell_.homogeneous();
  const Homogeneous point = in_file.homogeneous();
  return RationalPoint(Homogeneous{(point.x * origin.w - origin.x * point.w) * cell.w,
                                   (point.y * origin.w - origin.y * point.w) * cell.w,
                                   point.w * origin.w * cell.x});
}

}  // namespace coopguard
