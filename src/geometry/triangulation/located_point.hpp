#pragma once

#include "coopguard/geometry/rational_point.hpp"
#include "geometry/triangulation/mesh.hpp"

namespace coopguard {

/// A point of the polygon, with its position in the triangulation.
struct LocatedPoint {
  enum class Kind : std::uint8_t { on_vertex, on_edge, in_triangle };

  RationalPoint point;
  Kind kind = Kind::on_vertex;
  /// The wall that leaves the vertex, the edge, or an edge of the triangle.
  HalfEdge edge = none;

  bool on_boundary(const Mesh& mesh) const {
    return kind != Kind::in_triangle && mesh.twin(edge) == none;
  }

  /// The vertex that this is, or none.
  VertexId vertex(const Mesh& mesh) const {
    return kind == Kind::on_vertex ? mesh.origin(edge) : none;
  }

  /// Another number for its vertex, or 0 if it is on none. It needs no look-up, and vertices that
  /// are near each other mostly have close ones, so work that is done in this order stays in the
  /// cache.
  std::uint32_t vertex_key() const { return kind == Kind::on_vertex ? edge + 1 : 0; }
};

/// The first half-edge of the place's rim that `matches`, or none.
///
/// The rim is the edges that face the place in the triangles that hold it. They are tried
/// counterclockwise, and on the boundary from the wall ahead.
template <class Predicate>
HalfEdge find_on_rim(const Mesh& mesh, const LocatedPoint& location, Predicate matches) {
  if (location.kind == LocatedPoint::Kind::on_vertex) {
    for (HalfEdge spoke = location.edge; spoke != none; spoke = mesh.swing(spoke)) {
      if (matches(next(spoke))) return next(spoke);
    }
    return none;
  }
  const bool inside = location.kind == LocatedPoint::Kind::in_triangle;
  for (const HalfEdge edge : {location.edge, inside ? none : mesh.twin(location.edge)}) {
    if (edge == none) continue;
    if (matches(next(edge))) return next(edge);
    if (matches(previous(edge))) return previous(edge);
  }
  return inside && matches(location.edge) ? location.edge : none;
}

template <class Visitor>
void for_each_on_rim(const Mesh& mesh, const LocatedPoint& location, Visitor visit) {
  find_on_rim(mesh, location, [&](HalfEdge edge) {
    visit(edge);
    return false;
  });
}

/// Visits each triangle that holds the place, once.
template <class Visitor>
void for_each_triangle_at(const Mesh& mesh, const LocatedPoint& location, Visitor visit) {
  TriangleId last = none;
  for_each_on_rim(mesh, location, [&](HalfEdge edge) {
    if (triangle_of(edge) != last) visit(last = triangle_of(edge));
  });
}

}  // namespace coopguard
