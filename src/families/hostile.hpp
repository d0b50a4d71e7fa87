#pragma once

#include <cstdint>
#include <string>

#include "coopguard/geometry/polygon.hpp"
#include "geometry/random.hpp"

namespace coopguard {

struct Hostile {
  std::string family;
  Polygon polygon;
};

/// A valid polygon with holes, made to leave few channels. Consecutive seeds take the families in
/// turn.
Hostile hostile_polygon(std::uint64_t seed);

/// That many copies of the corpus's rigid polygon, side by side and joined by narrow necks.
Polygon rigid_copies(std::size_t copies, std::uint64_t seed);

/// Moves a vertex by a step of any size, adds one near it, or removes it. The result may be
/// invalid.
Polygon mutated(Polygon polygon, Random& random);

}  // namespace coopguard
