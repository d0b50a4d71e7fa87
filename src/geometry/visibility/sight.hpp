#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "coopguard/geometry/look.hpp"
#include "geometry/triangulation/located_point.hpp"
#include "geometry/triangulation/triangulation.hpp"

namespace coopguard {

/// A visibility polygon without coordinates: the rays from the eye through visible vertices,
/// counterclockwise, and the wall that closes the sector after each. It names walls whose ends may
/// be hidden, so it is never shown to an agent.
struct Sight {
  struct Ray {
    std::uint32_t first;  ///< Where its vertices begin.
    /// The wall that closes the next sector. None if that is outside the polygon or the limits.
    VertexId wall;
    /// The wall that the ray ends on, if it had to be walked and does not end at a vertex.
    VertexId walked_to;
  };

  std::span<const VertexId> vertices_on(std::size_t ray) const {
    const std::size_t end = ray + 1 < rays.size() ? rays[ray + 1].first : vertices.size();
    return {vertices.data() + rays[ray].first, vertices.data() + end};
  }

  std::vector<Ray> rays;
  std::vector<VertexId> vertices;  ///< Ray after ray, nearer first. A limited ray may have none.
  VertexId behind = none;          ///< The ends of the walls that the eye stands on, if any.
  VertexId ahead = none;

  /// A ray, and the wedge on its left, while the expansion is at work.
  struct Wedge {
    Point bearing;
    VertexId vertex;
    std::uint32_t next;
    std::uint32_t exit;            ///< What it is about to cross.
    bool grazes;                   ///< Whether the ray may meet a second vertex.
    std::uint8_t right_overshoot;  ///< Of the ends of the exit.
    std::uint8_t left_overshoot;
    std::uint8_t sides;  ///< Of the cone.
  };

  // The expansion's scratch memory, kept for the next look.
  std::vector<Wedge> wedges;
  std::vector<std::uint32_t> queue;
};

/// The vertices of a sight. Overwrites `look`, and reuses its memory.
void to_look(const Triangulation& triangulation, const LocatedPoint& eye, const Sight& sight,
             Look& look);

/// Whether a stretch of each wall is seen that ends at a ray's vertex. The sight must have no
/// limits.
bool sees_both_walls(const Triangulation& triangulation, const Sight& sight, std::size_t ray,
                     std::size_t index_on_ray);

/// The visibility polygon of a sight that was taken without limits.
Outline to_outline(const Triangulation& triangulation, const LocatedPoint& eye, const Sight& sight);

}  // namespace coopguard
