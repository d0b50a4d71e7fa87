#pragma once

#include <cstddef>
#include <memory>

#include "coopguard/geometry/rational_point.hpp"

namespace coopguard::detail {

/// Where rays from one grid point meet walls. The points are those of intersection(), but are found
/// in 128-bit integers, are reduced to lowest terms only on request, and share one allocation.
class Crossings {
 public:
  Crossings(Point eye, std::size_t most) : eye_(eye), most_(most) {}

  /// The ray through `toward` must cross the wall, and have the wall's start on its right. All are
  /// points of a polygon.
  RationalPoint at(Point toward, Point wall_start, Point wall_end);

 private:
  struct Remainder;

  Point eye_;
  std::size_t most_;
  std::size_t used_ = 0;
  std::shared_ptr<Remainder[]> remainders_;
};

}  // namespace coopguard::detail
