#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

namespace coopguard {

using VertexId = std::uint32_t;
using TriangleId = std::uint32_t;
using HalfEdge = std::uint32_t;

/// No vertex, triangle or half-edge.
inline constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

// Triangle t has the half-edges 3t, 3t + 1 and 3t + 2, counterclockwise.
//
//                  apex(e)
//                   .   .
//      previous(e) .     . next(e)
//                 .       .
//        origin(e) ---e--> target(e)
//                  <-twin-

constexpr TriangleId triangle_of(HalfEdge edge) { return edge / 3; }
constexpr HalfEdge first_edge(TriangleId triangle) { return 3 * triangle; }
constexpr HalfEdge next(HalfEdge edge) { return edge % 3 == 2 ? edge - 2 : edge + 1; }
constexpr HalfEdge previous(HalfEdge edge) { return edge % 3 == 0 ? edge + 2 : edge - 1; }

/// The topology of a set of triangles. A half-edge on the boundary has no twin.
class Mesh {
 public:
  HalfEdge edge_count() const { return static_cast<HalfEdge>(edges_.size()); }
  TriangleId triangle_count() const { return edge_count() / 3; }

  VertexId origin(HalfEdge edge) const { return edges_[edge].origin; }
  VertexId target(HalfEdge edge) const { return origin(next(edge)); }
  VertexId apex(HalfEdge edge) const { return origin(previous(edge)); }
  HalfEdge twin(HalfEdge edge) const { return edges_[edge].twin; }

  /// The next half-edge counterclockwise that leaves the same vertex, or none at the boundary.
  HalfEdge swing(HalfEdge edge) const { return twin(previous(edge)); }

  void reserve(std::size_t triangles) { edges_.reserve(3 * triangles); }
  void clear() { edges_.clear(); }

  /// Adds a triangle with no neighbours, and returns its half-edge a -> b.
  HalfEdge add_triangle(VertexId a, VertexId b, VertexId c) {
    for (const VertexId corner : {a, b, c}) edges_.push_back({corner, none});
    return edge_count() - 3;
  }

  void set_origin(HalfEdge edge, VertexId vertex) { edges_[edge].origin = vertex; }

  /// Makes the two twins. `other` may be none.
  void link(HalfEdge edge, HalfEdge other) {
    edges_[edge].twin = other;
    if (other != none) edges_[other].twin = edge;
  }

  /// Replaces the edge a -> b by the other diagonal, c d, of its two triangles. With t its twin:
  ///
  ///          c                     c
  ///        .   .                 . | .          edge = d -> b    previous(edge) = c -> d
  ///      a ------ b     to     a   |   b        t    = c -> a    previous(t)    = d -> c
  ///        .   .                 . | .
  ///          d                     d            next(edge) and next(t) do not change.
  void flip(HalfEdge edge) {
    const HalfEdge other = twin(edge);
    assert(other != none && twin(other) == edge);
    const HalfEdge beyond_ca = twin(previous(edge));
    const HalfEdge beyond_db = twin(previous(other));
    set_origin(edge, apex(other));
    set_origin(other, apex(edge));
    link(edge, beyond_db);
    link(other, beyond_ca);
    link(previous(edge), previous(other));
  }

 private:
  struct Edge {
    VertexId origin;
    HalfEdge twin;
  };

  std::vector<Edge> edges_;
};

}  // namespace coopguard
