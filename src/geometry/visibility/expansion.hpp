#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "coopguard/geometry/look.hpp"
#include "geometry/triangulation/located_point.hpp"
#include "geometry/triangulation/triangulation.hpp"
#include "geometry/visibility/sight.hpp"

namespace coopguard {

/// The eye sees all of `triangle` that lies between its rays through `right` and `left`. The two
/// are one for a sight line of zero width.
struct Beam {
  TriangleId triangle;
  VertexId right;
  VertexId left;
};

/// Visibility by triangular expansion: wedges of sight pass from triangle to triangle, and split at
/// each vertex that they meet, until they end on walls.
class Expansion {
 public:
  explicit Expansion(const Triangulation& triangulation);

  /// Overwrites `sight`, and reuses its memory.
  void look(const LocatedPoint& eye, const LookLimits& limits, Sight& sight) const;

  /// As look(). The beams cover all that is seen within the limits, beyond the eye's own triangles.
  void illuminate(const LocatedPoint& eye, const LookLimits& limits, Sight& sight,
                  std::vector<Beam>& beams) const;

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
  void sweep(const LocatedPoint& eye, const LookLimits& limits, Sight& sight,
             std::vector<Beam>* beams) const;

  Exit exit_through(HalfEdge edge) const;

  const Triangulation& triangulation_;
  std::vector<Portal> portals_;
};

}  // namespace coopguard
