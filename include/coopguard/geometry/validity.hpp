#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>

#include "coopguard/geometry/polygon.hpp"
#include "coopguard/geometry/rational_point.hpp"

namespace coopguard {

/// Why a polygon is not valid, and where. A valid polygon has simple, pairwise disjoint rings, with
/// every hole inside the outer ring and in no other hole.
struct Defect {
  enum class Kind {
    too_few_vertices,
    off_the_grid,  ///< A coordinate outside [0, max_coordinate].
    repeated_vertex,
    vertex_on_wall,  ///< A vertex of `ring` lies on a wall of `other_ring`.
    crossing_walls,
    overlapping_walls,
    pinched_off,  ///< Rings touch so that part of the plane is closed off.
    hole_outside,
    nested_hole,  ///< `ring` lies inside `other_ring`.
  };

  Kind kind;
  std::size_t ring;        ///< As numbered by ring_of().
  std::size_t other_ring;  ///< Equal to `ring` if the defect involves no other.
  std::optional<RationalPoint> where;
};

/// One defect of the polygon, or nothing if it is valid.
std::optional<Defect> find_defect(const Polygon& polygon);

/// A sentence that names the cause, the rings, and the place as `format` writes it.
std::string describe(const Defect& defect,
                     const std::function<std::string(const RationalPoint&)>& format);

/// A polygon that cannot be guarded as it is given, with the fault that was found.
class InvalidPolygon : public std::invalid_argument {
 public:
  explicit InvalidPolygon(Defect defect);
  const Defect& defect() const { return defect_; }

 private:
  Defect defect_;
};

}  // namespace coopguard
