#pragma once

#include "coopguard/geometry/polygon.hpp"

namespace coopguard {

/// A polygon with fewer vertices, and how far its boundary has moved.
struct Simplified {
  Polygon polygon;
  double displacement =
      0;  ///< The farthest that a dropped vertex is from the wall that replaced it.
};

/// Drops vertices of a valid polygon, least needed first, while each that is dropped stays within
/// the tolerance of the boundary. The result is valid, and has the same holes.
Simplified simplify(const Polygon& polygon, double tolerance);

}  // namespace coopguard
