#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "coopguard/geometry/rational_point.hpp"
#include "geometry/triangulation/triangulation.hpp"

namespace coopguard {

/// A triangulation from which channels are being cut. Its vertices may be rational, and a cut
/// leaves a wall on both its sides. A corner is named by the wall that leaves it.
///
/// A pinned triangle is never changed. An operation that would have to change one fails, and does
/// nothing.
class Tiling {
 public:
  /// The triangles that a line passes through, and the edges round them on either hand, as met.
  struct Sleeve {
    std::vector<TriangleId> triangles;
    std::vector<HalfEdge> right;
    std::vector<HalfEdge> left;
    HalfEdge exit = none;  ///< The wall that ends it, or none if a vertex does.
  };

  /// The extension of a wall past a reflex corner, up to what it hits.
  struct Shot {
    Sleeve sleeve;
    VertexId target;  ///< The vertex that is hit, or one of the wall that is.
    RationalPoint point;
  };

  explicit Tiling(const Triangulation& triangulation);

  const Mesh& mesh() const { return mesh_; }
  const RationalPoint& point(VertexId vertex) const { return points_[vertex]; }
  /// Those of the edge's triangle, counterclockwise from its origin.
  std::array<RationalPoint, 3> corners(HalfEdge edge) const {
    return {point(mesh_.origin(edge)), point(mesh_.target(edge)), point(mesh_.apex(edge))};
  }
  RingId ring(VertexId vertex) const { return rings_[vertex]; }
  VertexId vertex_count() const { return static_cast<VertexId>(points_.size()); }

  bool remains(TriangleId triangle) const { return status_[triangle] != Status::removed; }
  bool is_pinned(TriangleId triangle) const { return status_[triangle] == Status::pinned; }
  bool is_wall(HalfEdge edge) const {
    return remains(triangle_of(edge)) && mesh_.twin(edge) == none;
  }
  std::size_t triangle_count() const { return status_.size() - unused_.size(); }

  /// The wall that ends where the corner is, and the corner at the end of a wall.
  HalfEdge wall_before(HalfEdge corner) const;
  HalfEdge corner_after(HalfEdge wall) const { return corner_at(next(wall)); }
  /// The corner that the half-edge leaves from.
  HalfEdge corner_at(HalfEdge spoke) const;

  /// Whether the edge's two triangles form a convex quadrilateral, perhaps with a straight angle.
  bool is_convex(HalfEdge edge) const;
  bool can_flip(HalfEdge edge) const;

  void pin(TriangleId triangle) { status_[triangle] = Status::pinned; }
  void remove(TriangleId triangle);
  void cut(HalfEdge edge);
  void heal(HalfEdge edge, HalfEdge other) { mesh_.link(edge, other); }
  void flip(HalfEdge edge) { mesh_.flip(edge); }

  /// Retiles beyond the edge so that is_convex(edge), if any tiling allows that. The edge stays.
  bool make_convex(HalfEdge edge);

  /// Whether the corner is straight, or is convex and spans an empty triangle with its neighbours.
  bool can_clip(HalfEdge corner) const;
  /// Makes that triangle, and returns its third side. A straight corner disappears, and with it one
  /// triangle; then this returns the wall that takes the place of its two.
  HalfEdge clip(HalfEdge corner);

  /// Extends the wall that arrives at the corner, or else the one that leaves it, backward.
  std::optional<Shot> aim(HalfEdge corner, bool arriving) const;
  /// Makes the extension an edge, and returns its half-edge from the corner. A wall that is hit is
  /// split.
  HalfEdge fire(const Shot& shot);
  /// Takes back the point that the last fire() added, given that half-edge. Returns the corner.
  HalfEdge unfire(HalfEdge extension);

 private:
  enum class Status : std::uint8_t { free, pinned, removed };

  class Patch;

  int turn(VertexId a, VertexId b, VertexId c) const {
    return orientation(point(a), point(b), point(c));
  }
  int least_turn_at_ends(HalfEdge edge) const;

  /// Crosses `edge`, and goes on until a wall, or a vertex for which `hand` is 0; it is negative
  /// for those to pass on the right. False if a pinned triangle is in the way.
  template <class Hand>
  bool extend(Sleeve& sleeve, HalfEdge edge, Hand hand) const;

  Mesh mesh_;
  std::vector<RationalPoint> points_;
  std::vector<RingId> rings_;
  std::vector<Status> status_;
  std::vector<TriangleId> unused_;
};

}  // namespace coopguard
