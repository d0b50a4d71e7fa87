// The method of Shewchuk and Brown, "Fast segment insertion and incremental construction of
// constrained Delaunay triangulations": take the rim's points away in random order, then put them
// back one by one. The polygons on the way may overlap themselves; only their topology matters.

#include "geometry/triangulation/cavity.hpp"

#include <numeric>
#include <utility>
#include <vector>

#include "coopguard/geometry/predicates.hpp"

namespace coopguard {
namespace {

/// Triangulates the hole that a new wall has left on one of its sides.
class Cavity {
 public:
  explicit Cavity(std::span<const Point> rim)
      : rim_(rim), last_(static_cast<VertexId>(rim.size() - 1)), links_(rim.size()) {
    for (VertexId i = 0; i <= last_; ++i) links_[i] = {i - 1, i + 1, none};
  }

  Mesh triangulate(Random& random) {
    const std::vector<VertexId> order = dismantle(random);
    const HalfEdge edge = mesh_.add_triangle(0, order.front(), last_);
    for (const HalfEdge side : {edge, next(edge)}) note_if_on_rim(side);
    for (std::size_t i = 1; i < order.size(); ++i) insert(order[i]);
    return std::move(mesh_);
  }

 private:
  struct Link {
    VertexId before;
    VertexId after;
    HalfEdge edge;  ///< The rim's half-edge that leaves this point.
  };

  detail::Int128 height(VertexId i) const {
    return detail::cross(rim_.front() - rim_.back(), rim_[i] - rim_.back());
  }

  /// Unlinks all points but one, and returns the order in which to put them back. A point that is
  /// nearer the wall than both its neighbours stays until it no longer is: without it, they might
  /// coincide.
  std::vector<VertexId> dismantle(Random& random) {
    std::vector<VertexId> order(last_ - 1);
    std::iota(order.begin(), order.end(), 1);
    for (std::size_t left = order.size(); left > 1;) {
      VertexId& pick = order[random.below(left)];
      const Link link = links_[pick];
      if (height(pick) < height(link.before) && height(pick) < height(link.after)) continue;
      links_[link.before].after = link.after;
      links_[link.after].before = link.before;
      std::swap(pick, order[--left]);
    }
    return order;
  }

  void insert(VertexId point) {
    const Link link = links_[point];
    const HalfEdge covered = links_[link.before].edge;
    const HalfEdge base = mesh_.add_triangle(link.after, link.before, point);
    mesh_.link(base, covered);
    for (const HalfEdge side : {next(base), previous(base)}) note_if_on_rim(side);

    // Flipping the edges opposite the new point is enough, unless one had to go only because its
    // triangle was inside out. That is rare, and can leave the point's own edges not Delaunay.
    bool forced = false;
    pending_.push_back(base);
    while (!pending_.empty()) {
      const HalfEdge edge = pop();
      if (mesh_.twin(edge) == none) continue;
      const bool spoiled = !locally_delaunay(mesh_.twin(edge));
      if (!spoiled && turn(edge) > 0) continue;
      forced = forced || !spoiled;
      const HalfEdge other = mesh_.twin(edge);
      flip(edge);
      pending_.insert(pending_.end(), {edge, next(other)});
    }
    if (forced) restore_delaunay_round(point);
  }

  void restore_delaunay_round(VertexId point) {
    for (HalfEdge edge = links_[point].edge; edge != none; edge = mesh_.swing(edge)) {
      pending_.push_back(edge);
    }
    while (!pending_.empty()) {
      const HalfEdge edge = pop();
      const HalfEdge other = mesh_.twin(edge);
      if (other == none || locally_delaunay(edge)) continue;
      flip(edge);
      pending_.insert(pending_.end(), {edge, next(edge), other, next(other)});
    }
  }

  int turn(HalfEdge edge) const {
    return orientation(rim_[mesh_.origin(edge)], rim_[mesh_.target(edge)], rim_[mesh_.apex(edge)]);
  }

  bool locally_delaunay(HalfEdge edge) const {
    return !in_circle(rim_[mesh_.origin(edge)], rim_[mesh_.target(edge)], rim_[mesh_.apex(edge)],
                      rim_[mesh_.apex(mesh_.twin(edge))]);
  }

  void flip(HalfEdge edge) {
    const HalfEdge other = mesh_.twin(edge);
    mesh_.flip(edge);
    for (const HalfEdge moved : {edge, other}) note_if_on_rim(moved);
  }

  void note_if_on_rim(HalfEdge edge) {
    if (mesh_.twin(edge) == none) links_[mesh_.origin(edge)].edge = edge;
  }

  HalfEdge pop() {
    const HalfEdge edge = pending_.back();
    pending_.pop_back();
    return edge;
  }

  std::span<const Point> rim_;
  VertexId last_;
  std::vector<Link> links_;
  std::vector<HalfEdge> pending_;
  Mesh mesh_;
};

}  // namespace

Mesh triangulate_cavity(std::span<const Point> rim, Random& random) {
  return Cavity(rim).triangulate(random);
}

}  // namespace coopguard
