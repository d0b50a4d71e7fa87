#pragma once

#include <memory>
#include <vector>

#include "coopguard/geometry/polygon.hpp"

struct GEOSGeom_t;

namespace coopguard {

/// The most steps that an overlay's grid may span, so that doubles place crossings far within one.
inline constexpr Coordinate overlay_steps = 100'000'000'000;

/// A part of the plane, for set operations by GEOS. They round to the grid, and their results are
/// only proposals: the caller validates them. Everything throws InputError.
class Area {
 public:
  /// What the ring, which may cross itself, winds round.
  explicit Area(const Ring& ring);
  /// What its outer ring winds round, and none of its holes does.
  explicit Area(const Polygon& polygon);
  explicit Area(std::vector<Area> parts);

  Area minus(const Area& other) const;
  /// With mitred corners, so that it holds all within that distance. A negative one shrinks it.
  Area grown(double distance) const;

  /// Removes those that share no area with this.
  void keep_overlapping(std::vector<Area>& others) const;
  /// Whether they share more than single points.
  bool adjoins(const Area& other) const;

  /// Its connected parts, with no collinear vertex, in an order that depends on the area alone.
  std::vector<Polygon> polygons() const;

 private:
  struct Destroy {
    void operator()(GEOSGeom_t* geometry) const;
  };
  explicit Area(GEOSGeom_t* geometry);
  static Area collection_of(std::vector<Area> parts);

  std::unique_ptr<GEOSGeom_t, Destroy> geometry_;
};

}  // namespace coopguard
