#pragma once

#include <vector>

#include "coopguard/geometry/look.hpp"

namespace coopguard::healing {

/// What a visibility polygon tells of the corners: the vertices with an inner angle of over 180°.
struct Corners {
  bool here = false;  ///< Whether the eye is on one.
  /// The nearest on each ray from the eye. There is one, unless the polygon is convex or its only
  /// corner is here.
  std::vector<Point> adjacent;
};

Corners corners_in(const Outline& outline, const RationalPoint& eye);

}  // namespace coopguard::healing
