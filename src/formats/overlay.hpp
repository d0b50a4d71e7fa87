#pragma once

#include <memory>
#include <vector>

#include "coopguard/geometry/polygon.hpp"

struct GEOSGeom_t;

namespace coopguard {

/// The most steps that an overlay's grid may span, so that doubles place crossings far within one.
inline constexpr Coordinate overlay_steps = 100'000'000'000;

/// Whether the program was built with GEOS. If not, no Area can be made.
bool has_overlays();

/// A part of the plane, for set operations by GEOS. They round to the grid, and their results are
/// only proposals: the caller validates them. Everything throws InputError.
class Area {
 public:
  /// What the ring, which may cross itself, winds round.
  explicit Area(const Ring& ring);
  /// What its outer ring winds round, and none of its holes does.
  explicit Area(const Polygon& polygon);
  explicit Area(std::vector<Area> parts);

  /// Faster than the constructor, for a union that a later step rounds.
  static Area unrounded_union(std::vector<Area> parts);
  /// All within that distance of a line, with mitred corners and square ends.
  static Area along(const Ring& line, bool is_closed, double distance);
  /// The parts of a valid polygon that are farther than that from its walls, with mitred corners.
  static std::vector<Polygon> within(const Polygon& polygon, double distance);
  /// The first, and those that a chain of more than single points joins to it.
  static std::vector<Area> adjoining_the_first(std::vector<Area> areas);

  Area minus(const Area& other) const;
  /// With mitred corners, so that it holds all within that distance.
  Area grown(double distance) const;
  /// Removes those that share no area with this.
  void keep_overlapping(std::vector<Area>& others) const;

  /// Its connected parts, with no collinear vertex, in an order that depends on the area alone.
  std::vector<Polygon> polygons() const;

 private:
  struct Destroy {
    void operator()(GEOSGeom_t* geometry) const;
  };
  explicit Area(GEOSGeom_t* geometry);
  bool adjoins(const Area& other) const;
  static Area collection_of(std::vector<Area> parts);

  std::unique_ptr<GEOSGeom_t, Destroy> geometry_;
};

}  // namespace coopguard
