#include "guarding/fewest/search/prune.hpp"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/biconnected_components.hpp>
#include <iterator>
#include <set>

namespace coopguard::fewest {
namespace {

/// The biconnected components of the guards' graph. Both lists are by GuardId.
struct Blocks {
  std::vector<std::size_t> block;  ///< One that the guard is in.
  std::vector<bool> is_cut;
};

Blocks blocks_of(const Placement& placement, std::span<const GuardId> ids) {
  struct Line {
    std::size_t block = 0;
  };
  using Graph =
      boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property, Line>;
  Graph graph(ids.back() + 1);
  for (const GuardId id : ids) {
    for (const GuardId other : placement.guard(id).neighbours) {
      if (other < id) add_edge(id, other, Line{}, graph);
    }
  }
  std::vector<std::size_t> cuts;
  biconnected_components(graph, get(&Line::block, graph), std::back_inserter(cuts));
  Blocks blocks{std::vector<std::size_t>(ids.back() + 1), std::vector<bool>(ids.back() + 1)};
  for (const auto edge : boost::make_iterator_range(edges(graph)))
    blocks.block[source(edge, graph)] = blocks.block[target(edge, graph)] = graph[edge].block;
  for (const std::size_t cut : cuts) blocks.is_cut[cut] = true;
  return blocks;
}

/// Drops guards, and takes whole looks where one that was cut short might have kept a guard.
class Pruner {
 public:
  explicit Pruner(Placement& placement) : placement_(placement), looker_(placement.index()) {}

  void run() {
    // Guards are only removed, so one with a point of its own keeps it.
    std::vector<GuardId> suspects = placement_.ids();
    for (bool knows_all_links = false; placement_.size() > 1 && !suspects.empty();) {
      const std::size_t before = placement_.size();
      const Blocks blocks = blocks_of(placement_, placement_.ids());
      std::erase_if(suspects, [&](GuardId id) {
        if (sees_a_point_alone(id)) return true;
        if (blocks.is_cut[id] || !placement_.stays_connected({&id, 1}, {}, SIZE_MAX)) return false;
        placement_.remove(id);
        return true;
      });
      if (placement_.size() == before && knows_all_links) return;
      knows_all_links = placement_.size() == before;
      if (knows_all_links && !suspects.empty()) link_blocks(blocks);
    }
  }

 private:
  /// Adds the lines of sight that are missing between blocks. One within a block frees no guard.
  void link_blocks(const Blocks& blocks) {
    for (const GuardId id : placement_.ids()) {
      if (placement_.guard(id).is_complete) continue;
      for (const GuardId other :
           placement_.seen_from(looker_.look(placement_.guard(id).location))) {
        if (blocks.block[other] != blocks.block[id]) placement_.connect(id, other);
      }
    }
  }

  bool sees_a_point_alone(GuardId id) {
    std::set<GuardId> asked{id};
    for (const TriangleId triangle : placement_.guard(id).triangles) {
      for (std::vector<ConvexPiece> gaps; !(gaps = placement_.gaps(triangle, {&id, 1})).empty();) {
        const std::vector<GuardId> viewers =
            placement_.seen_from(looker_.look(witness_in(gaps.front(), triangle, random_)));
        const auto helper = std::ranges::find_if(viewers, [&](GuardId other) {
          return !placement_.guard(other).is_complete && !asked.contains(other);
        });
        if (helper == viewers.end()) return true;
        asked.insert(*helper);
        extend(*helper, id);
      }
    }
    return false;
  }

  /// Gives the helper all its beams in the triangles of another guard.
  void extend(GuardId helper, GuardId id) {
    std::vector<TriangleId> triangles = placement_.guard(id).triangles;
    std::ranges::sort(triangles);
    for (const Beam& beam : looker_.look(placement_.guard(helper).location).beams) {
      if (std::ranges::binary_search(triangles, beam.triangle)) placement_.add_beam(helper, beam);
    }
  }

  Placement& placement_;
  Looker looker_;
  Random random_{0};
};

}  // namespace

void drop_needless_guards(Placement& placement) { Pruner(placement).run(); }

}  // namespace coopguard::fewest
