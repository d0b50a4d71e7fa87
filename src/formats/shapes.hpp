#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "coopguard/geometry/polygon.hpp"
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

/// Adds those of a new kind. Of a kind that is there, the larger displacement counts.
void merge_changes(std::vector<Change>& changes, const std::vector<Change>& more);

/// One polygon of a file.
struct Shape {
  FileRings rings;
  std::string name = {};
  /// Members of one multipolygon, which must not overlap, share a number other than 0.
  std::size_t group = 0;
  std::shared_ptr<const Properties> properties = {};
  std::vector<Change> changes = {};
  /// These two are of a drawing. A shape that is not filled is only its outline.
  bool is_filled = true;
  std::optional<double> stroke_width = {};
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

  double side() const { return std::max(high[0] - low[0], high[1] - low[1]); }
  double area() const { return (high[0] - low[0]) * (high[1] - low[1]); }
  Extent with(const Extent& other) const {
    return {{std::min(low[0], other.low[0]), std::min(low[1], other.low[1])},
            {std::max(high[0], other.high[0]), std::max(high[1], other.high[1])}};
  }
  bool meets(const Extent& other) const {
    return low[0] <= other.high[0] && other.low[0] <= high[0] && low[1] <= other.high[1] &&
           other.low[1] <= high[1];
  }
};

Extent extent_of(const FileRing& ring);

/// Closes a line that misses its start only by rounding, and takes the hook off a ring that
/// overshoots it so. Returns what it changed.
std::optional<Change> mend_the_seam(FileRing& line);

bool lies_on_one_line(const FileRing& ring);

/// "51%", or "under 0.1%".
std::string share_text(double part, double whole);

/// Roughly, and less the holes.
double area_of(const FileRings& rings);
double area_of(const Polygon& polygon);

/// Whether the closed polygon holds the point, by the even-odd rule.
bool holds(const FileRings& rings, const RationalPoint& point);

}  // namespace coopguard
