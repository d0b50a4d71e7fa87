#pragma once

#include <array>
#include <atomic>
#include <vector>

#include "coopguard/geometry/predicates.hpp"
#include "geometry/triangulation/triangulation.hpp"

namespace coopguard {

/// Remembers which vertex follows which along a ray. Where walls are in line, as in a maze, the
/// looks from all their vertices graze the same long row, and it is then walked only once.
///
/// Each vertex keeps its last hop into each quadrant. Threads may ask side by side.
class Hops {
 public:
  explicit Hops(const Triangulation& triangulation)
      : triangulation_(triangulation),
        hops_(triangulation.vertex_count(), {none, none, none, none}) {}

  /// For a ray that has reached a vertex: the next one if it is known, or else what walk(from)
  /// says, which may be none.
  template <class Walk>
  VertexId next(VertexId from, Point direction, Walk walk) {
    const std::atomic_ref hop(hops_[from][quadrant_of(direction)]);
    VertexId to = hop.load(std::memory_order_relaxed);

    if (to != none &&
        detail::cross(direction, triangulation_.point(to) - triangulation_.point(from)) == 0)
      return to;
    to = is_walled_off(from, direction) ? none : walk(from);
    if (to != none) hop.store(to, std::memory_order_relaxed);
    return to;
  }

 private:
  /// A walk would find this out only by trying each triangle at the vertex.
  bool is_walled_off(VertexId vertex, Point direction) const {
    const Point ahead =
        triangulation_.point(triangulation_.wall_end(vertex)) - triangulation_.point(vertex);
    const Point behind =
        triangulation_.point(triangulation_.wall_before(vertex)) - triangulation_.point(vertex);
    const bool is_right_of_ahead = detail::cross(ahead, direction) < 0;
    const bool is_left_of_behind = detail::cross(behind, direction) > 0;
    return detail::cross(ahead, behind) > 0 ? is_right_of_ahead || is_left_of_behind
                                            : is_right_of_ahead && is_left_of_behind;
  }

  /// Each holds one of the four half axes.
  static std::size_t quadrant_of(Point direction) {
    if (direction.x > 0 && direction.y >= 0) return 0;
    if (direction.y > 0) return 1;
    return direction.x < 0 ? 2 : 3;
  }

  const Triangulation& triangulation_;
  std::vector<std::array<VertexId, 4>> hops_;
};

}  // namespace coopguard
