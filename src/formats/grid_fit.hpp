#pragma once

#include <optional>

#include "coopguard/geometry/polygon.hpp"
#include "formats/frame.hpp"
#include "formats/shapes.hpp"

namespace coopguard {

/// A polygon on the integer grid, and how that grid lies in the file's units.
struct GridFit {
  Polygon polygon;  ///< Without repeated or closing points. Not yet known to be valid.
  Frame frame;
  /// If the points had to be rounded, the farthest that one moved, in the file's units.
  std::optional<double> displacement;
};

/// Puts the points on the coarsest grid that holds them all. If that spans more steps than that,
/// rounds them to the finest decimal grid that does not. There must be a point.
GridFit fit_to_grid(const FileRings& rings, Coordinate most_steps = max_coordinate);

}  // namespace coopguard
