#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "coopguard/geometry/look.hpp"
#include "geometry/triangulation/located_point.hpp"
#include "geometry/triangulation/triangulation.hpp"
#include "geometry/visibility/hops.hpp"
#include "geometry/visibility/sight.hpp"

namespace coopguard {

/// The eye sees all of `triangle` that lies between its rays through `right` and `left`. The two
/// are one for a sight line of zero width, and none if it is known to see the whole triangle.
struct Beam {
  TriangleId triangle;
  VertexId right = none;
  VertexId left = none;

  bool is_whole() const { return right == none; }
  bool has_area() const { return is_whole() || right != left; }

  /// For a point of its triangle.
  bool holds(const Triangulation& triangulation, const RationalPoint& eye,
             const RationalPoint& point) const {
    return is_whole() || (orientation(eye, triangulation.point(right), point) >= 0 &&
                          orientation(eye, triangulation.point(left), point) <= 0);
  }

  bool holds_triangle(const Triangulation& triangulation, const RationalPoint& eye) const {
    const HalfEdge edge = first_edge(triangle);
    return holds(triangulation, eye, triangulation.tail(edge)) &&
           holds(triangulation, eye, triangulation.tail(edge + 1)) &&
           holds(triangulation, eye, triangulation.tail(edge + 2));
  }
};

/// Visibility by triangular expansion: wedges of sight pass from triangle to triangle, and split at
/// each vertex that they meet, until they end on walls.
class Expansion {
 public:
  explicit Expansion(const Triangulation& triangulation);

  /// Overwrites `sight`, and reuses its memory.
  void look(const LocatedPoint& eye, const LookLimits& limits, Sight& sight) const;

  /// As look(). The beams cover all that is seen within the limits, beyond the eye's own triangles.
  /// Nearer ones come first. Soon after `most_beams` it gives up, and returns false.
  bool illuminate(const LocatedPoint& eye, const LookLimits& limits, Sight& sight,
                  std::vector<Beam>& beams, std::size_t most_beams = SIZE_MAX) const;

 private:
  /// A half-edge to cross, or wall_bit with the wall's name.
  using Exit = std::uint32_t;
  static constexpr Exit wall_bit = Exit{1} << 31U;

  /// All that a step across a half-edge needs, in half a cache line.
  struct alignas(32) Portal {
    Point apex_point;
    VertexId apex;
    std::array<Exit, 2> exits;  ///< Left of the apex, and right of it.
  };

  template <class Eye, class Field, bool WithBeams>
  class Sweep;

  template <bool WithBeams>
  bool sweep(const LocatedPoint& eye, const LookLimits& limits, Sight& sight,
             std::vector<Beam>* beams, std::size_t most_beams) const;

  Exit exit_through(HalfEdge edge) const;

  const Triangulation& triangulation_;
  std::vector<Portal> portals_;
  mutable Hops hops_;
};

}  // namespace coopguard
