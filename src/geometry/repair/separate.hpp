#pragma once

#include "coopguard/geometry/polygon.hpp"

namespace coopguard {

/// A polygon whose rings no longer touch, and what was done to part them.
struct Separated {
  Polygon polygon;
  Coordinate scale = 1;  ///< Its grid is this many times finer, a power of ten,
  Point shift;           ///< and the old origin is here on it.
  std::size_t vertices_moved = 0;
  double displacement = 0;  ///< The most that one moved, in steps of the old grid.
};

/// Parts rings that touch in single points, by moving each vertex there into its own obstacle, by
/// at most a millionth of the polygon's size. A vertex within `slack` steps of a wall counts as
/// touching it.
///
/// Throws InvalidPolygon, with a place on the old grid, if walls overlap, the touches close off
/// part of the interior, or the result is not valid.
Separated separate_rings(const Polygon& polygon, Coordinate slack);

}  // namespace coopguard
