#include "geometry/triangulation/walls.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>
#include <utility>
#include <vector>

#include "coopguard/geometry/predicates.hpp"
#include "coopguard/geometry/validity.hpp"
#include "geometry/random.hpp"
#include "geometry/triangulation/cavity.hpp"
#include "geometry/triangulation/delaunay.hpp"

namespace coopguard {
namespace {

/// The vertices, and a frame round them so that every vertex has a full fan of triangles.
std::vector<Point> with_frame(std::vector<Point> points) {
  Coordinate span = 1;
  for (const Point point : points) span = std::max({span, point.x, point.y});
  const Coordinate low = -2 * span;
  const Coordinate high = 3 * span;
  points.insert(points.end(), {{low, low}, {high, low}, {high, high}, {low, high}});
  return points;
}

/// Makes each wall an edge of the triangulation, and so finds walls that cross.
class WallInserter {
 public:
  explicit WallInserter(const Boundary& boundary)
      : boundary_(boundary),
        points_(with_frame(boundary.points())),
        mesh_(delaunay_mesh(points_)),
        leaving_(points_.size()) {}

  Mesh insert_all() {
    std::vector<bool> present(boundary_.size());
    for (HalfEdge edge = 0; edge < mesh_.edge_count(); ++edge) {
      const VertexId from = mesh_.origin(edge);
      leaving_[from] = edge;
      if (from < boundary_.size() && boundary_.successor(from) == mesh_.target(edge)) {
        present[from] = true;
      }
    }
    std::vector<VertexId> missing;
    for (VertexId from = 0; from < boundary_.size(); ++from) {
      if (!present[from]) missing.push_back(from);
    }
    // In the order given, parallel walls could each cross the same many edges.
    random_.shuffle(missing);
    for (const VertexId from : missing) insert(from, boundary_.successor(from));
    return std::move(mesh_);
  }

 private:
  /// The triangles that a wall crosses, and the half-edges round them on its right and on its left,
  /// each counterclockwise.
  struct Trench {
    std::vector<TriangleId> triangles;
    std::array<std::vector<HalfEdge>, 2> rims;
  };

  void insert(VertexId from, VertexId to) {
    const HalfEdge spoke = spoke_toward(from, to);
    if (mesh_.target(spoke) != to) refill(dig(spoke, to));
  }

  /// The half-edge that leaves `from` along the wall, or else the last one clockwise of the wall.
  HalfEdge spoke_toward(VertexId from, VertexId to) const {
    for (HalfEdge edge = leaving_[from];; edge = mesh_.swing(edge)) {
      const int target_side = side(from, to, mesh_.target(edge));
      if (target_side > 0 || side(from, to, mesh_.apex(edge)) <= 0) continue;
      if (target_side == 0 && mesh_.target(edge) != to) throw touching(mesh_.target(edge), from);
      return edge;
    }
  }

  Trench dig(HalfEdge spoke, VertexId to) const {
    const VertexId from = mesh_.origin(spoke);
    Trench trench{{triangle_of(spoke)}, {{{spoke}, {previous(spoke)}}}};
    auto& [right, left] = trench.rims;
    for (HalfEdge crossed = next(spoke);;) {
      const VertexId a = mesh_.origin(crossed);
      const VertexId b = mesh_.target(crossed);
      if (boundary_.joined(a, b)) {
        throw InvalidPolygon({Defect::Kind::crossing_walls, boundary_.ring(from), boundary_.ring(a),
                              intersection(points_[from], points_[to], points_[a], points_[b])});
      }
      const HalfEdge entry = mesh_.twin(crossed);
      const VertexId apex = mesh_.apex(entry);
      const int apex_side = side(from, to, apex);
      if (apex_side == 0 && apex != to) throw touching(apex, from);
      trench.triangles.push_back(triangle_of(entry));
      if (apex_side <= 0) right.push_back(next(entry));
      if (apex_side >= 0) left.push_back(previous(entry));
      if (apex == to) break;
      crossed = apex_side > 0 ? next(entry) : previous(entry);
    }
    std::ranges::reverse(left);
    return trench;
  }

  /// Triangulates both sides of the wall anew, in the slots of the triangles that it crossed.
  void refill(const Trench& trench) {
    struct RimEdge {
      HalfEdge fresh;
      HalfEdge beyond;
    };
    std::unordered_map<HalfEdge, RimEdge> rim_edges;
    std::array<std::vector<VertexId>, 2> chains;
    for (std::size_t half = 0; half < 2; ++half) {
      for (const HalfEdge edge : trench.rims[half]) {
        rim_edges[edge] = {none, mesh_.twin(edge)};
        chains[half].push_back(mesh_.origin(edge));
      }
      chains[half].push_back(mesh_.target(trench.rims[half].back()));
    }

    std::array<HalfEdge, 2> wall{};
    const TriangleId* slots = trench.triangles.data();
    for (std::size_t half = 0; half < 2; ++half) {
      const Mesh patch = triangulate_chain(chains[half]);
      const auto placed = [&](HalfEdge edge) {
        return first_edge(slots[triangle_of(edge)]) + edge % 3;
      };
      for (HalfEdge edge = 0; edge < patch.edge_count(); ++edge) {
        const VertexId index = patch.origin(edge);
        mesh_.set_origin(placed(edge), chains[half][index]);
        leaving_[chains[half][index]] = placed(edge);
        if (patch.twin(edge) != none) {
          mesh_.link(placed(edge), placed(patch.twin(edge)));
        } else if (index == trench.rims[half].size()) {
          wall[half] = placed(edge);
        } else {
          rim_edges[trench.rims[half][index]].fresh = placed(edge);
        }
      }
      slots += patch.triangle_count();
    }

    mesh_.link(wall[0], wall[1]);
    for (const auto& [old, edge] : rim_edges) {
      // An edge that hangs into the trench is on the rim twice, and is its own neighbour.
      const auto hanging = rim_edges.find(edge.beyond);
      mesh_.link(edge.fresh, hanging == rim_edges.end() ? edge.beyond : hanging->second.fresh);
    }
  }

  Mesh triangulate_chain(const std::vector<VertexId>& chain) {
    std::vector<Point> rim;
    rim.reserve(chain.size());
    for (const VertexId vertex : chain) rim.push_back(points_[vertex]);
    return triangulate_cavity(rim, random_);
  }

  int side(VertexId from, VertexId to, VertexId vertex) const {
    return orientation(points_[from], points_[to], points_[vertex]);
  }

  InvalidPolygon touching(VertexId vertex, VertexId wall) const {
    return InvalidPolygon({Defect::Kind::vertex_on_wall, boundary_.ring(vertex),
                           boundary_.ring(wall), points_[vertex]});
  }

  const Boundary& boundary_;
  std::vector<Point> points_;
  Mesh mesh_;
  std::vector<HalfEdge> leaving_;  ///< Some half-edge out of each vertex.
  Random random_{0};
};

}  // namespace

Mesh triangulate_walls(const Boundary& boundary) { return WallInserter(boundary).insert_all(); }

}  // namespace coopguard
