#include "guarding/fans.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>
#include <utility>

#include "geometry/components.hpp"
#include "support/index_set.hpp"

namespace coopguard {
namespace {

void require(bool holds, const char* lemma) {
  if (!holds) throw std::logic_error(std::string("fans: it is not true that ") + lemma);
}

/// The corners of all triangles, vertex by vertex, and counterclockwise round each. A corner is
/// named by the side that leaves it.
struct Corners {
  explicit Corners(const Tiling& tiling)
      : first(tiling.vertex_count() + 1), rank(tiling.mesh().edge_count()) {
    const Mesh& mesh = tiling.mesh();
    std::vector<HalfEdge> walls(tiling.vertex_count());
    for (HalfEdge side = 0; side < mesh.edge_count(); ++side) {
      if (tiling.is_wall(side)) walls[mesh.origin(side)] = side;
    }
    all.reserve(mesh.edge_count());
    for (VertexId vertex = 0; vertex < tiling.vertex_count(); ++vertex) {
      for (HalfEdge corner = walls[vertex]; corner != none; corner = mesh.swing(corner)) {
        rank[corner] = all.size();
        all.push_back(corner);
      }
      first[vertex + 1] = all.size();
    }
  }

  std::vector<HalfEdge> all;
  std::vector<std::size_t> first;  ///< By vertex, in `all`.
  std::vector<std::size_t> rank;   ///< By corner, in `all`.
};

/// All remainders, as one set of triangles in which doors are cut.
class Remainders {
 public:
  Remainders(Tiling& tiling, const Corners& corners)
      : tiling_(tiling),
        mesh_(tiling.mesh()),
        corners_(corners),
        marks_(2 * corners.all.size() + 1),
        rings_(tiling.vertex_count()),
        budget_((mesh_.triangle_count() + tiling.vertex_count()) / 2 - 1) {
    marks_.insert(2 * corners.all.size());
    for (HalfEdge side = 0; side < mesh_.edge_count(); ++side) {
      if (tiling.is_wall(side)) note_wall(side);
    }
  }

  /// Whether each vertex gets a guard.
  std::vector<bool> guard() {
    if (std::ranges::none_of(untested_, [&](HalfEdge wall) { return is_faced_with_another(wall); }))
      leave_out_a_free_triangle();
    std::vector<bool> guarded(tiling_.vertex_count());
    while (!untested_.empty()) {
      const HalfEdge wall = untested_.back();
      untested_.pop_back();
      if (!is_faced_with_another(wall)) continue;
      guarded[mesh_.apex(wall)] = true;
      take_fan(previous(wall));
    }
    require(std::ranges::all_of(corners_.all, [&](HalfEdge side) { return tiling_.is_wall(side); }),
            "a patch with an ear has a fan that faces two walls (Lemma 1)");
    require(budget_ == 0, "a fan costs as much budget as it faces walls (Lemma 2)");
    return guarded;
  }

 private:
  /// Round each vertex, an even mark is a wall that starts a fan, and an odd one a wall that is
  /// faced.
  void note_wall(HalfEdge wall) {
    marks_.insert(2 * corners_.rank[wall]);
    marks_.insert(faced_mark(wall));
    untested_.push_back(wall);
  }
  std::size_t faced_mark(HalfEdge wall) const { return 2 * corners_.rank[previous(wall)] + 1; }

  /// Fans only split, so each wall needs this test just once.
  bool is_faced_with_another(HalfEdge wall) const {
    return marks_.before(faced_mark(wall)) % 2 == 1 || marks_.after(faced_mark(wall)) % 2 == 1;
  }

  RingId ring_at(HalfEdge corner) const { return tiling_.ring(mesh_.origin(corner)); }
  bool is_bridge(HalfEdge door) { return rings_.joined(ring_at(door), ring_at(next(door))); }

  void cut(HalfEdge door) {
    rings_.join(ring_at(door), ring_at(next(door)));
    note_wall(door);
    note_wall(mesh_.twin(door));
    tiling_.cut(door);
  }

  void take_fan(HalfEdge corner) {
    while (!tiling_.is_wall(corner)) corner = next(mesh_.twin(corner));
    fan_.clear();
    for (; corner != none; corner = mesh_.swing(corner)) fan_.push_back(corner);
    // One door stays for each part of the rest. The triangle behind it is that remainder's ear.
    for (const HalfEdge spoke : fan_) {
      if (tiling_.is_wall(next(spoke))) {
        --budget_;
      } else if (!is_bridge(next(spoke))) {
        cut(next(spoke));
      }
    }
    for (std::size_t i = 1; i < fan_.size(); ++i) cut(fan_[i]);
  }

  /// Lemma 4: then the guards of its two neighbours see the triangle on this wall.
  bool is_free(HalfEdge wall) const {
    const HalfEdge vx = previous(wall);
    const HalfEdge yv = next(wall);
    if (tiling_.is_convex(vx) || tiling_.is_convex(yv)) return true;
    const auto [x, y, v] = tiling_.corners(wall);
    const RationalPoint& u = tiling_.point(mesh_.apex(mesh_.twin(vx)));
    const RationalPoint& w = tiling_.point(mesh_.apex(mesh_.twin(yv)));
    return orientation(v, u, y) < 0 && orientation(v, x, w) < 0;
  }

  /// For when each vertex faces exactly one wall. The budget stays as it is.
  void leave_out_a_free_triangle() {
    const auto found = std::ranges::find_if(
        untested_, [&](HalfEdge wall) { return !is_bridge(next(wall)) && is_free(wall); });
    require(found != untested_.end(), "some free triangle has no bridge (Lemma 5)");
    const HalfEdge wall = *found;
    cut(next(wall));
    cut(previous(wall));
  }

  Tiling& tiling_;
  const Mesh& mesh_;
  const Corners& corners_;
  IndexSet marks_;
  Components rings_;  ///< Joined wherever a door between them is cut.
  std::size_t budget_;
  std::vector<HalfEdge> untested_;
  std::vector<HalfEdge> fan_;
};

/// A breadth-first search along the sides of the triangles.
std::vector<Post> linked_posts(const Tiling& tiling, const Corners& corners,
                               std::vector<bool> unreached) {
  std::vector<VertexId> vertices;
  std::vector<Post> posts;
  const auto reach = [&](VertexId vertex, std::size_t from) {
    if (!unreached[vertex]) return;
    unreached[vertex] = false;
    vertices.push_back(vertex);
    posts.push_back({tiling.point(vertex), from});
  };
  for (VertexId vertex = 0; posts.empty(); ++vertex) reach(vertex, 0);
  for (std::size_t post = 0; post < posts.size(); ++post) {
    for (std::size_t i = corners.first[vertices[post]]; i < corners.first[vertices[post] + 1];
         ++i) {
      reach(tiling.mesh().target(corners.all[i]), post);
      reach(tiling.mesh().apex(corners.all[i]), post);
    }
  }
  require(std::find(unreached.begin(), unreached.end(), true) == unreached.end(),
          "the guards are linked (Proposition 3)");
  return posts;
}

}  // namespace

std::vector<Post> take_fans(Tiling tiling) {
  if (tiling.vertex_count() == 3) return {{tiling.point(0), 0}};
  const Corners corners(tiling);
  std::vector<bool> guarded = Remainders(tiling, corners).guard();
  return linked_posts(tiling, corners, std::move(guarded));
}

}  // namespace coopguard
