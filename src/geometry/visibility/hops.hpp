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
        hops_(triangulation.vertex_count(), {none, none, none, none}) {
    for (VertexId before = 0; before < hops_.size(); ++before) {
      const VertexId vertex = triangulation.wall_end(before);
      if (orientation(triangulation.point(before), triangulation.point(vertex),
                      triangulation.point(triangulation.wall_end(vertex))) > 0)
        hops_[vertex].fill(convex);
    }
  }

  /// For a ray that has reached a vertex: the next one if it is known, or else what walk(from)
  /// says, which may be none.
  template <class Walk>
  VertexId next(VertexId from, Point direction, Walk walk) {
    const std::atomic_ref hop(hops_[from][quadrant_of(direction)]);
    VertexId to = hop.load(std::memory_order_relaxed);
    if (to == convex) return none;
    if (to != none &&
        detail::cross(direction, triangulation_.point(to) - triangulation_.point(from)) == 0)
      return to;
    to = walk(from);
    if (to != none) hop.store(to, std::memory_order_relaxed);
    return to;
  }

 private:
  /// No ray passes such a vertex.
  static constexpr VertexId convex = none - 1;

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
