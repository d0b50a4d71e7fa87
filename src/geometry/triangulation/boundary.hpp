#pragma once

#include <cstdint>
#include <vector>

#include "coopguard/geometry/polygon.hpp"
#include "geometry/triangulation/mesh.hpp"

namespace coopguard {

using RingId = std::uint32_t;

/// A polygon's vertices, numbered ring after ring in the order given, and found by position.
class Boundary {
 public:
  /// Throws InvalidPolygon for a short ring, a coordinate off the grid, or a repeated vertex.
  explicit Boundary(const Polygon& polygon);

  VertexId size() const { return static_cast<VertexId>(points_.size()); }
  RingId ring_count() const { return static_cast<RingId>(ring_starts_.size() - 1); }
  const std::vector<Point>& points() const { return points_; }

  RingId ring(VertexId vertex) const { return rings_[vertex]; }
  VertexId ring_start(RingId ring) const { return ring_starts_[ring]; }

  /// The next vertex of the ring, whichever way the ring was given.
  VertexId successor(VertexId vertex) const {
    const RingId own = ring(vertex);
    return vertex + 1 == ring_starts_[own + 1] ? ring_starts_[own] : vertex + 1;
  }

  /// Whether a wall joins the two. Numbers past the last vertex are allowed, and have no walls.
  bool joined(VertexId a, VertexId b) const {
    return a < size() && b < size() && (successor(a) == b || successor(b) == a);
  }

  /// The vertex at the point, or none.
  VertexId find(Point point) const { return table_[slot(point)]; }

 private:
  std::size_t slot(Point point) const;

  std::vector<Point> points_;
  std::vector<RingId> rings_;
  std::vector<VertexId> ring_starts_;
  std::vector<VertexId> table_;  ///< Open addressing, at most half full.
};

}  // namespace coopguard
