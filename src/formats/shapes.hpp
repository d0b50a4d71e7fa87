#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "coopguard/geometry/rational_point.hpp"

// Polygons as a file gives them: in its units, and unchecked.

namespace coopguard {

inline constexpr std::size_t max_vertices = 20'000'000;

using FileRing = std::vector<RationalPoint>;

/// The outer ring first. None is empty.
using FileRings = std::vector<FileRing>;

/// One polygon of a file.
struct Shape {
  FileRings rings;
  std::string name = {};
  /// Members of one multipolygon, which must not overlap, share a number other than 0.
  std::size_t group = 0;
  /// How far the reader had to move the boundary, if at all, and why.
  double displacement = 0;
  std::string notice = {};
};

using Shapes = std::vector<Shape>;

/// Adds the shape without its empty rings, unless the outer one is empty. Throws InputError if it
/// has too many points.
void add_shape(Shapes& shapes, Shape shape);

/// Throws InputError, without a place, for more than max_vertices.
void require_vertex_limit(std::size_t vertices);

std::size_t point_count(const FileRings& rings);

/// Roughly, and less the holes.
double area_of(const FileRings& rings);

/// Whether the closed polygon holds the point, by the even-odd rule.
bool holds(const FileRings& rings, const RationalPoint& point);

/// Sorts rings, which must not cross, into polygons by what lies within what.
Shapes nest_rings(FileRings rings);

}  // namespace coopguard
