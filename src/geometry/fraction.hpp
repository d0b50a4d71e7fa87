#pragma once

#include "coopguard/geometry/rational_point.hpp"

namespace coopguard {

/// What a point off the grid is made of. Each function is given the point's floor.
struct RationalPoint::Fraction {
  virtual Point ceil(Point floor) const = 0;
  virtual double approximate_x(Point floor) const = 0;
  virtual double approximate_y(Point floor) const = 0;
  virtual Homogeneous homogeneous(Point floor) const = 0;

 protected:
  ~Fraction() = default;
};

}  // namespace coopguard
