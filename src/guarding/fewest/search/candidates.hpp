#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "geometry/random.hpp"
#include "guarding/fewest/search/region.hpp"
#include "guarding/fewest/viewpoint.hpp"

// Points off the vertices that are worth trying as guards. They are found in floating point, and
// rounded to the grid: what one sees is then worked out exactly.

namespace coopguard::fewest {

/// A beam from something that a guard might have to see.
struct TargetBeam {
  RationalPoint eye;
  Beam beam;
  double priority = 0;
};

/// A point of the triangle that many of the beams hold: it is in each that those before it
/// leave room for. It has as few binary digits as that allows.
std::optional<LocatedPoint> point_for(const detail::GalleryIndex& index, TriangleId triangle,
                                      std::span<const TargetBeam* const> by_priority);

/// Up to `count` points of the region where the line of a wall, drawn on past a reflex vertex,
/// meets another, or meets a wall. A guard there sees along both, and one beside it does not.
std::vector<LocatedPoint> crossings_of_walls(const detail::GalleryIndex& index,
                                             const Region& region, std::size_t count,
                                             Random& random);

}  // namespace coopguard::fewest
