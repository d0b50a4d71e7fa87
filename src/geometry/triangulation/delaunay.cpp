// The divide and conquer of Guibas and Stolfi, with Dwyer's alternation of vertical and horizontal
// cuts. It recurses to a depth of log n, so at most 32.

#include "geometry/triangulation/delaunay.hpp"

#include <algorithm>
#include <vector>

#include "coopguard/geometry/predicates.hpp"

namespace coopguard {
namespace {

/// A directed edge. Its reverse differs from it in the last bit.
using Arc = std::uint32_t;

constexpr Arc reverse(Arc arc) { return arc ^ 1U; }

/// A plane graph, as the ring of arcs round each vertex.
class PlaneGraph {
 public:
  explicit PlaneGraph(std::size_t vertices) { arcs_.reserve(6 * vertices); }

  Arc arc_count() const { return static_cast<Arc>(arcs_.size()); }
  VertexId origin(Arc arc) const { return arcs_[arc].origin; }
  Arc counterclockwise(Arc arc) const { return arcs_[arc].counterclockwise; }
  Arc clockwise(Arc arc) const { return arcs_[arc].clockwise; }

  /// The arc that follows round the face on the left, or on the right.
  Arc along_left_face(Arc arc) const { return clockwise(reverse(arc)); }
  Arc along_right_face(Arc arc) const { return counterclockwise(reverse(arc)); }

  Arc add(VertexId from, VertexId to) {
    if (unused_.empty()) {
      unused_.push_back(arc_count());
      arcs_.resize(arcs_.size() + 2);
    }
    const Arc arc = unused_.back();
    unused_.pop_back();
    arcs_[arc] = {from, arc, arc};
    arcs_[reverse(arc)] = {to, reverse(arc), reverse(arc)};
    return arc;
  }

  /// Puts a lone arc into a ring, just counterclockwise of `neighbour`.
  void attach(Arc arc, Arc neighbour) {
    chain(arc, counterclockwise(neighbour));
    chain(neighbour, arc);
  }

  /// Adds an arc from the end of `before` to the start of `after`, across their left face.
  Arc connect(Arc before, Arc after) {
    const Arc arc = add(origin(reverse(before)), origin(after));
    attach(arc, along_left_face(before));
    attach(reverse(arc), after);
    return arc;
  }

  void remove(Arc arc) {
    for (const Arc end : {arc, reverse(arc)}) {
      chain(clockwise(end), counterclockwise(end));
      arcs_[end].origin = none;
    }
    unused_.push_back(arc);
  }

 private:
  struct Record {
    VertexId origin;
    Arc counterclockwise;
    Arc clockwise;
  };

  void chain(Arc first, Arc second) {
    arcs_[first].counterclockwise = second;
    arcs_[second].clockwise = first;
  }

  std::vector<Record> arcs_;
  std::vector<Arc> unused_;
};

/// The lexicographic order of the plane, as it is or after a quarter turn. Below, "left" and
/// "right" are meant in this order.
template <bool Turned>
constexpr bool precedes(Point a, Point b) {
  if constexpr (Turned) return a.y != b.y ? a.y < b.y : a.x > b.x;
  return a.x != b.x ? a.x < b.x : a.y < b.y;
}

/// Builds the Delaunay triangulation of points by divide and conquer.
class Builder {
 public:
  explicit Builder(std::span<const Point> points) : graph_(points.size()) {
    sites_.reserve(points.size());
    for (const Point point : points)
      sites_.push_back({point, static_cast<VertexId>(sites_.size())});
  }

  Mesh build() {
    const Arc hull = triangulate<false>(0, static_cast<VertexId>(sites_.size()));
    return to_mesh(hull);
  }

 private:
  struct Site {
    Point point;
    VertexId id;
  };

  Point tail(Arc arc) const { return sites_[graph_.origin(arc)].point; }
  Point head(Arc arc) const { return tail(reverse(arc)); }
  int side(Arc arc, Point point) const { return orientation(tail(arc), head(arc), point); }

  /// Triangulates the sites in [begin, end), and returns an arc with the outer face on its right.
  template <bool Turned>
  Arc triangulate(VertexId begin, VertexId end) {
    const auto order = [](const Site& a, const Site& b) {
      return precedes<Turned>(a.point, b.point);
    };
    const auto first = sites_.begin();
    if (end - begin <= 3) {
      std::sort(first + begin, first + end, order);
      return end - begin == 2 ? graph_.add(begin, begin + 1) : join_three(begin);
    }
    const VertexId middle = begin + (end - begin) / 2;
    std::nth_element(first + begin, first + middle, first + end, order);
    const Arc left = triangulate<!Turned>(begin, middle);
    const Arc right = triangulate<!Turned>(middle, end);
    const auto leftward = [](Point a, Point b) { return precedes<Turned>(a, b); };
    const auto rightward = [](Point a, Point b) { return precedes<Turned>(b, a); };
    return merge(reverse(arc_into_extreme(left, rightward)),
                 graph_.along_right_face(arc_into_extreme(right, leftward)));
  }

  Arc join_three(VertexId first) {
    const Arc a = graph_.add(first, first + 1);
    const Arc b = graph_.add(first + 1, first + 2);
    graph_.attach(b, reverse(a));
    const int turn = side(a, head(b));
    if (turn != 0) graph_.connect(b, a);
    return turn < 0 ? reverse(a) : a;
  }

  /// The hull arc that ends at the hull's first vertex in the given order.
  template <class Order>
  Arc arc_into_extreme(Arc hull, Order order) const {
    Arc best = hull;
    for (Arc arc = graph_.along_right_face(hull); arc != hull; arc = graph_.along_right_face(arc)) {
      if (order(head(arc), head(best))) best = arc;
    }
    return best;
  }

  /// Stitches two halves together from the bottom up. `left` runs clockwise from the left half's
  /// rightmost vertex, and `right` counterclockwise from the right half's leftmost one.
  Arc merge(Arc left, Arc right) {
    while (true) {
      if (side(left, tail(right)) > 0) {
        left = graph_.along_left_face(left);
      } else if (side(right, tail(left)) < 0) {
        right = graph_.along_right_face(right);
      } else {
        break;
      }
    }
    const Arc bottom = graph_.connect(reverse(right), left);
    for (Arc rung = bottom;;) {
      const Arc from_left = candidate<&PlaneGraph::counterclockwise>(rung, reverse(rung));
      const Arc from_right = candidate<&PlaneGraph::clockwise>(rung, rung);
      if (from_left == none && from_right == none) return reverse(bottom);
      const bool right_wins =
          from_left == none || (from_right != none && in_circle(head(rung), tail(rung),
                                                                head(from_left), head(from_right)));
      rung = right_wins ? graph_.connect(from_right, reverse(rung))
                        : graph_.connect(reverse(rung), reverse(from_left));
    }
  }

  /// The arc from one end of the rung to that half's best next vertex, or none. Removes the arcs
  /// that the other half has spoiled. The rung runs from right to left.
  template <Arc (PlaneGraph::*Rotate)(Arc) const>
  Arc candidate(Arc rung, Arc end) {
    Arc arc = (graph_.*Rotate)(end);
    if (side(rung, head(arc)) >= 0) return none;
    while (true) {
      const Arc rival = (graph_.*Rotate)(arc);
      if (rival == end || !in_circle(head(rung), tail(rung), head(arc), head(rival))) return arc;
      graph_.remove(arc);
      arc = rival;
    }
  }

  Mesh to_mesh(Arc hull) const {
    std::vector<bool> outer(graph_.arc_count());
    for (Arc arc = hull; !outer[reverse(arc)]; arc = graph_.along_right_face(arc)) {
      outer[reverse(arc)] = true;
    }
    Mesh mesh;
    mesh.reserve(2 * sites_.size());
    std::vector<HalfEdge> edge_of(graph_.arc_count(), none);
    const auto id = [&](Arc arc) { return sites_[graph_.origin(arc)].id; };
    for (Arc a = 0; a < graph_.arc_count(); ++a) {
      if (graph_.origin(a) == none || outer[a] || edge_of[a] != none) continue;
      const Arc b = graph_.along_left_face(a);
      const Arc c = graph_.along_left_face(b);
      HalfEdge edge = mesh.add_triangle(id(a), id(b), id(c));
      for (const Arc arc : {a, b, c}) {
        edge_of[arc] = edge;
        mesh.link(edge++, edge_of[reverse(arc)]);
      }
    }
    return mesh;
  }

  std::vector<Site> sites_;
  PlaneGraph graph_;
};

}  // namespace

Mesh delaunay_mesh(std::span<const Point> points) {
  return points.size() < 3 ? Mesh{} : Builder(points).build();
}

}  // namespace coopguard
