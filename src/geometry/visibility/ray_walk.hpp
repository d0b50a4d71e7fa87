#pragma once

#include "geometry/triangulation/located_point.hpp"
#include "geometry/triangulation/triangulation.hpp"

namespace coopguard {

/// Follows a ray through the triangulation, one vertex or edge at a time, until it would leave the
/// polygon. It may run along walls and through vertices.
class RayWalk {
 public:
  /// The ray from `eye` through `toward`, taken up at `start`, which must be on it. The arguments
  /// must outlive the walk.
  RayWalk(const Triangulation& triangulation, const RationalPoint& eye, const RationalPoint& toward,
          const LocatedPoint& start)
      : triangulation_(triangulation), eye_(eye), toward_(toward) {
    leave(start);
  }

  /// Whether the ray has left the polygon, through the wall or at the vertex that it last reached.
  bool ended() const { return vertex_ == none && edge_ == none; }

  /// The vertex that the ray has reached, or none.
  VertexId vertex() const { return vertex_; }

  /// The half-edge whose interior the ray has reached, from within its triangle, or none.
  HalfEdge edge() const { return edge_; }

  /// The triangle that held the last stretch of the ray.
  TriangleId triangle() const { return triangle_; }

  void advance();

 private:
  int side(VertexId vertex) const {
    return orientation(eye_, toward_, triangulation_.point(vertex));
  }
  void leave(const LocatedPoint& location);

  const Triangulation& triangulation_;
  const RationalPoint& eye_;
  const RationalPoint& toward_;
  VertexId vertex_ = none;
  HalfEdge edge_ = none;
  TriangleId triangle_ = none;
};

/// Whether the segment from the eye to the target, which may be any point, stays in the polygon.
bool sees(const Triangulation& triangulation, const LocatedPoint& eye, const RationalPoint& target);

}  // namespace coopguard
