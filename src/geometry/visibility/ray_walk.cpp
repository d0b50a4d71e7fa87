#include "geometry/visibility/ray_walk.hpp"

#include <cassert>

namespace coopguard {

void RayWalk::leave(const LocatedPoint& location) {
  const Mesh& mesh = triangulation_.mesh();
  int right = 0;
  int left = 0;
  const HalfEdge exit = find_on_rim(mesh, location, [&](HalfEdge edge) {
    right = side(mesh.origin(edge));
    if (right > 0) return false;
    left = side(mesh.target(edge));
    return left >= 0;
  });
  vertex_ = edge_ = none;
  if (exit == none) return;
  triangle_ = triangle_of(exit);
  if (right == 0) {
    vertex_ = mesh.origin(exit);
  } else if (left == 0) {
    vertex_ = mesh.target(exit);
  } else {
    edge_ = exit;
  }
}

void RayWalk::advance() {
  assert(!ended());
  if (vertex_ != none) {
    leave({triangulation_.point(vertex_), LocatedPoint::Kind::on_vertex,
           triangulation_.wall(vertex_)});
    return;
  }
  const Mesh& mesh = triangulation_.mesh();
  const HalfEdge entry = mesh.twin(edge_);
  edge_ = none;
  if (entry == none) return;
  triangle_ = triangle_of(entry);
  const int apex_side = side(mesh.apex(entry));
  if (apex_side == 0) {
    vertex_ = mesh.apex(entry);
  } else {
    edge_ = apex_side > 0 ? next(entry) : previous(entry);
  }
}

bool sees(const Triangulation& triangulation, const LocatedPoint& eye,
          const RationalPoint& target) {
  if (eye.point == target) return true;
  // Along a line, the lexicographic order is the order of distance or its reverse.
  const bool ascending = eye.point < target;
  for (RayWalk walk(triangulation, eye.point, target, eye); !walk.ended(); walk.advance()) {
    if (walk.vertex() != none) {
      const RationalPoint reached = triangulation.point(walk.vertex());
      if (ascending ? target <= reached : reached <= target) return true;
    } else if (orientation(triangulation.tail(walk.edge()), triangulation.head(walk.edge()),
                           target) >= 0) {
      return true;
    }
  }
  return false;
}

}  // namespace coopguard
