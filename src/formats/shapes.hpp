#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "coopguard/geometry/rational_point.hpp"

// Polygons as a file gives them: in its units, and unchecked.

namespace coopguard {

inline constexpr std::size_t max_vertices = 20'000'000;

using FileRing = std::vector<RationalPoint>;

/// The outer ring first. None is empty.
using FileRings = std::vector<FileRing>;

using Properties = std::map<std::string, std::string>;

/// Something that was done to a polygon, and how far it moved a wall that stayed.
struct Change {
  double displacement;
  std::string notice;
};

/// One polygon of a file.
struct Shape {
  FileRings rings;
  std::string name = {};
  /// Members of one multipolygon, which must not overlap, share a number other than 0.
  std::size_t group = 0;
  std::shared_ptr<const Properties> properties = {};
  std::vector<Change> changes = {};
  /// These two are of a raster's regions.
  bool runs_along_the_edge = false;
  RationalPoint inner_point = {};

  /// With no rings yet. Without a name it takes that among the properties.
  static Shape named(std::string name, Properties properties);
};

using Shapes = std::vector<Shape>;

/// Adds the shape without its empty rings, unless the outer one is empty. Throws InputError if it
/// has too many points.
void add_shape(Shapes& shapes, Shape shape);

/// Throws InputError, without a place, for more than max_vertices.
void require_vertex_limit(std::size_t vertices);

std::size_t point_count(const FileRings& rings);

/// Roughly, and positive if the ring runs counterclockwise.
double signed_area(const FileRing& ring);

/// Roughly, the box round a ring.
struct Extent {
  std::array<double, 2> low;
  std::array<double, 2> high;

  bool meets(const Extent& other) const {
    return low[0] <= other.high[0] && other.low[0] <= high[0] && low[1] <= other.high[1] &&
           other.low[1] <= high[1];
  }
};

Extent extent_of(const FileRing& ring);

/// Roughly, and less the holes.
double area_of(const FileRings& rings);

/// Whether the closed polygon holds the point, by the even-odd rule.
bool holds(const FileRings& rings, const RationalPoint& point);

}  // namespace coopguard
