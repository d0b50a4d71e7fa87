// The vertices are triangulated first, in O(n log n) at worst. The walls that are not yet edges are
// then inserted in a random order with a fixed seed, each in expected time linear in the edges that
// it crosses. That is O(n log n) whenever they cross that many in all, and O(n log^2 n) expected on
// any input. Inserting the walls and flooding between them also finds every kind of invalidity.

#include "geometry/triangulation/triangulation.hpp"

#include "coopguard/geometry/validity.hpp"
#include "geometry/triangulation/walls.hpp"

namespace coopguard {
namespace {

constexpr RingId outer_ring = 0;

/// Which ring directly encloses each triangle, and each ring. The frame's region has none.
struct Nesting {
  std::vector<RingId> of_triangle;
  std::vector<RingId> of_ring;
};

/// Floods inward from the frame. A ring is first met from outside, as all rings are disjoint.
Nesting find_nesting(const Mesh& mesh, const Boundary& boundary) {
  Nesting nesting{std::vector<RingId>(mesh.triangle_count(), none),
                  std::vector<RingId>(boundary.ring_count(), none)};
  HalfEdge on_frame = 0;
  while (mesh.twin(on_frame) != none) ++on_frame;

  std::vector<bool> reached(mesh.triangle_count());
  std::vector<TriangleId> pending{triangle_of(on_frame)};
  reached[pending.front()] = true;
  while (!pending.empty()) {
    const TriangleId triangle = pending.back();
    pending.pop_back();
    const RingId around = nesting.of_triangle[triangle];
    for (HalfEdge edge = first_edge(triangle); edge < first_edge(triangle + 1); ++edge) {
      if (mesh.twin(edge) == none || reached[triangle_of(mesh.twin(edge))]) continue;
      RingId beyond = around;
      if (boundary.joined(mesh.origin(edge), mesh.target(edge))) {
        beyond = boundary.ring(mesh.origin(edge));
        if (beyond == around) continue;
        nesting.of_ring[beyond] = around;
      }
      const TriangleId neighbour = triangle_of(mesh.twin(edge));
      nesting.of_triangle[neighbour] = beyond;
      reached[neighbour] = true;
      pending.push_back(neighbour);
    }
  }
  return nesting;
}

void require_holes_in_place(const Nesting& nesting, const Boundary& boundary) {
  for (RingId hole = 1; hole < boundary.ring_count(); ++hole) {
    const RingId around = nesting.of_ring[hole];
    if (around == outer_ring) continue;
    const Point where = boundary.points()[boundary.ring_start(hole)];
    if (around == none) throw InvalidPolygon({Defect::Kind::hole_outside, hole, outer_ring, where});
    throw InvalidPolygon({Defect::Kind::nested_hole, hole, around, where});
  }
}

Mesh interior_of(const Mesh& framed, const Boundary& boundary) {
  const Nesting nesting = find_nesting(framed, boundary);
  require_holes_in_place(nesting, boundary);

  Mesh mesh;
  mesh.reserve(boundary.size() + 2 * std::size_t{boundary.ring_count()});
  std::vector<HalfEdge> copy_of(framed.triangle_count(), none);
  for (TriangleId triangle = 0; triangle < framed.triangle_count(); ++triangle) {
    if (nesting.of_triangle[triangle] != outer_ring) continue;
    const HalfEdge first = first_edge(triangle);
    copy_of[triangle] =
        mesh.add_triangle(framed.origin(first), framed.target(first), framed.apex(first));
    for (HalfEdge side = 0; side < 3; ++side) {
      const HalfEdge twin = framed.twin(first + side);
      const HalfEdge neighbour = copy_of[triangle_of(twin)];
      if (neighbour != none) mesh.link(copy_of[triangle] + side, neighbour + twin % 3);
    }
  }
  return mesh;
}

}  // namespace

Triangulation::Triangulation(const Polygon& polygon)
    : boundary_(polygon),
      mesh_(interior_of(triangulate_walls(boundary_), boundary_)),
      walls_(boundary_.size()) {
  for (HalfEdge edge = 0; edge < mesh_.edge_count(); ++edge) {
    if (mesh_.twin(edge) != none) continue;
    walls_[mesh_.origin(edge)].edge = edge;
    walls_[mesh_.origin(edge)].end = mesh_.target(edge);
    walls_[mesh_.target(edge)].before = mesh_.origin(edge);
  }
}

}  // namespace coopguard
