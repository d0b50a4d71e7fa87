#pragma once

#include <array>
#include <optional>

#include "algorithms/phases/explore/trapezoid_vertex.hpp"
#include "algorithms/pram/machine.hpp"

// Triangulating a polygon with holes on the PRAM, from its trapezoids, in O(log n) steps.
//
// The diagonals of the trapezoids cut the polygon into mountains: over or under each wall, the
// chain of the vertices whose vertical rays hit it. Each ray makes one triangle, with the nearest
// vertex of the chain to its left that is closer to the wall's line, and the nearest to its right
// that is no farther.
//
// It needs a processor for each vertex, and for each triangle.

namespace coopguard::pram::mountains {

inline constexpr std::size_t columns = 27;

using Row = std::array<Word, columns>;

/// Row i must start as this for vertex i, and as zeros past the last. `neighbours` are the numbers
/// of the vertex's links.
Row input_row(const phases::TrapezoidVertex& vertex, const std::array<Word, 3>& neighbours);

Code code();

/// A triangle, counterclockwise, with whether the side from each corner to the next is a wall.
struct Facet {
  std::array<Point, 3> corners;
  std::array<bool, 3> walls{};
};

/// Each row ends with a triangle, or with none.
std::optional<Facet> output_of(const Row& row);

}  // namespace coopguard::pram::mountains
