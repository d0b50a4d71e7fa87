#pragma once

#include <vector>

#include "coopguard/geometry/polygon.hpp"
#include "coopguard/geometry/predicates.hpp"
#include "geometry/triangulation/boundary.hpp"
#include "geometry/triangulation/mesh.hpp"

namespace coopguard {

/// The constrained Delaunay triangulation of a polygon. Its walls are the half-edges with no twin,
/// so they run with the interior on their left. A wall is named by the vertex that it starts from.
class Triangulation {
 public:
  /// Throws InvalidPolygon: building the triangulation is also the test of validity.
  explicit Triangulation(const Polygon& polygon);

  const Boundary& boundary() const { return boundary_; }
  const Mesh& mesh() const { return mesh_; }
  VertexId vertex_count() const { return boundary_.size(); }
  Point point(VertexId vertex) const { return boundary_.points()[vertex]; }
  Point tail(HalfEdge edge) const { return point(mesh_.origin(edge)); }
  Point head(HalfEdge edge) const { return point(mesh_.target(edge)); }

  /// The vertex at the point, or none.
  VertexId vertex_at(Point position) const { return boundary_.find(position); }

  /// The wall that leaves a vertex. Swinging from it visits all of the vertex's triangles.
  HalfEdge wall(VertexId vertex) const { return walls_[vertex].edge; }
  VertexId wall_end(VertexId vertex) const { return walls_[vertex].end; }

  /// The start of the wall that ends at a vertex.
  VertexId wall_before(VertexId vertex) const { return walls_[vertex].before; }

  /// Whether the polygon's angle there is more than a half turn.
  bool is_reflex(VertexId vertex) const {
    return orientation(point(wall_before(vertex)), point(vertex), point(wall_end(vertex))) < 0;
  }

 private:
  struct Wall {
    HalfEdge edge;
    VertexId end;
    VertexId before;
  };

  Boundary boundary_;
  Mesh mesh_;
  std::vector<Wall> walls_;
};

}  // namespace coopguard
