#pragma once

#include <cstddef>
#include <optional>

#include "coopguard/geometry/polygon.hpp"
#include "geometry/random.hpp"

// Each makes a polygon with the given holes, and with the given vertices or as nearly as its
// pattern allows from below. The counts must be within the limits that families.cpp lists.

namespace coopguard::families {

/// The vertices and holes that a generator must deliver.
struct Size {
  std::size_t vertices;
  std::size_t holes;
  std::optional<std::size_t> rooms = {};
};

Polygon random_polygon(Size size, Random& random);
Polygon cramped(Size size, Random& random);

std::size_t most_office_holes(std::size_t vertices);
Polygon office(Size size, Random& random);

Polygon pillars(Size size, Random& random);
Polygon comb(Size size, Random& random);
Polygon straight_comb(Size size, Random& random);
Polygon spiral(Size size, Random& random);
Polygon zigzag(Size size, Random& random);

constexpr std::size_t most_rooms(std::size_t vertices) { return vertices / 4; }
Polygon row_of_rooms(Size size, Random& random);

/// The side of the smallest square that has that many cells.
inline std::size_t square_side(std::size_t cells) {
  std::size_t side = 1;
  while (side * side < cells) ++side;
  return side;
}

}  // namespace coopguard::families
