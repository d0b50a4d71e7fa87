#include "guarding/fewest/search/search.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <stdexcept>
#include <utility>

#include "guarding/fewest/search/greedy.hpp"
#include "guarding/fewest/search/prune.hpp"
#include "guarding/fewest/search/window.hpp"
#include "support/parallel.hpp"

namespace coopguard::fewest {
namespace {

/// Goes over the guards again and again, a batch of windows at a time. Threads search the windows
/// of a batch in the same placement, and their replacements are then made in order.
class Improver {
 public:
  Improver(Placement& placement, const Request& request)
      : placement_(placement),
        request_(request),
        hard_(placement.index().triangulation.mesh().triangle_count()),
        workspaces_(placement.index()) {}

  void run(const SearchObserver& observer) {
    // The guards that windows are to take in. A small polygon is gone over more often.
    const std::uint64_t visits =
        request_.effort * (std::min<std::size_t>(2 * hard_.size(), 60) + placement_.size() / 5);
    for (std::uint64_t done = 0; done < visits && placement_.size() > 1;) {
      const std::vector<std::vector<GuardId>> windows = next_batch();
      for (const std::vector<GuardId>& window : windows) {
        for (const GuardId id : window) done += cost_of_visiting(id);
      }
      search_all(windows);
      if (observer &&
          !observer(placement_.size(), static_cast<double>(done) / static_cast<double>(visits)))
        return;
    }
  }

 private:
  /// More than 1 only where hundreds of guards see the same triangles.
  std::uint64_t cost_of_visiting(GuardId id) const {
    constexpr std::uint64_t watches_a_visit = 8192;
    std::uint64_t watches = 0;
    for (const TriangleId triangle : placement_.guard(id).triangles)
      watches += placement_.watches(triangle).size();
    return 1 + watches / watches_a_visit;
  }

  /// Windows with no guard in common, round guards that this pass has not yet taken in.
  std::vector<std::vector<GuardId>> next_batch() {
    constexpr std::size_t guards_a_window_at_once = 128;
    constexpr std::size_t most_windows = 64;
    constexpr std::size_t smallest_window = 6;
    const std::size_t count =
        std::clamp<std::size_t>(placement_.size() / guards_a_window_at_once, 1, most_windows);
    if (seeds_.empty()) {
      seeds_ = placement_.ids();
      random_.shuffle(seeds_);
      visited_.clear();
    }
    std::vector<std::vector<GuardId>> windows;
    std::set<GuardId> taken;
    for (; windows.size() < count && !seeds_.empty(); seeds_.pop_back()) {
      const GuardId seed = seeds_.back();
      if (!placement_.guard(seed).is_present || visited_.contains(seed)) continue;
      std::vector<GuardId> window =
          window_around(placement_, seed, smallest_window + random_.below(16));
      if (std::ranges::any_of(window, [&](GuardId id) { return taken.contains(id); })) continue;
      taken.insert(window.begin(), window.end());
      visited_.insert(window.begin(), window.end());
      windows.push_back(std::move(window));
    }
    return windows;
  }

  void search_all(std::span<const std::vector<GuardId>> windows) {
    const std::uint32_t start = placement_.clock();
    const std::uint64_t seed = random_.next();
    std::vector<Replacement> replacements(windows.size());
    parallel::for_each_index(windows.size(), 1, [&](std::size_t i) {
      replacements[i] = search_window(placement_, hard_, windows[i], request_.vertex_guards,
                                      workspaces_.local(), Random(seed + i));
    });
    for (const Replacement& replacement : replacements) {
      std::ranges::for_each(replacement.witnesses, std::bind_front(&Improver::keep, this));
      make(replacement, start);
    }
  }

  void keep(const LocatedPoint& witness) {
    constexpr std::size_t most_a_triangle = 4;
    std::vector<LocatedPoint>& kept = hard_[triangle_of(witness.edge)];
    if (kept.size() == most_a_triangle) kept.erase(kept.begin());
    kept.push_back(witness);
  }

  /// Unless an earlier replacement of the batch has taken away what this one relies on.
  void make(const Replacement& replacement, std::uint32_t start) {
    std::vector<GuardId> added;
    for (const Viewpoint& viewpoint : replacement.added) added.push_back(placement_.add(viewpoint));
    const auto leaves_a_gap = [&](GuardId id) {
      return std::ranges::any_of(placement_.guard(id).triangles, [&](TriangleId triangle) {
        return placement_.lost_a_beam_since(triangle, start) &&
               !placement_.gaps(triangle, replacement.removed).empty();
      });
    };
    constexpr std::size_t reach = 2000;
    const bool holds = placement_.stays_connected(replacement.removed, added, reach) &&
                       std::ranges::none_of(replacement.removed, leaves_a_gap);
    for (const GuardId id : holds ? replacement.removed : added) placement_.remove(id);
  }

  Placement& placement_;
  const Request& request_;
  HardWitnesses hard_;
  parallel::PerThread<Workspace> workspaces_;
  Random random_{0};
  std::vector<GuardId> seeds_;
  std::set<GuardId> visited_;
};

/// In the order of a breadth-first search of their lines of sight.
std::vector<Post> posts_of(const Placement& placement, const FineGallery& fine) {
  std::vector<GuardId> queue{placement.ids().front()};
  std::set<GuardId> reached{queue.front()};
  std::vector<Post> posts{{{}, 0}};
  for (std::size_t post = 0; post < queue.size(); ++post) {
    const Placement::Guard& guard = placement.guard(queue[post]);
    posts[post].point = fine.to_original(guard.location.point);
    for (const GuardId other : guard.neighbours) {
      if (!reached.insert(other).second) continue;
      queue.push_back(other);
      posts.push_back({{}, post});
    }
  }
  if (posts.size() != placement.size()) throw std::logic_error("the guards have come apart");
  return posts;
}

std::vector<RationalPoint> guards_of_the_theorem(const Gallery& gallery, bool vertex_guards) {
  if (!vertex_guards) return solve(gallery, Construction::channels).guards();
  return std::min(solve(gallery, Construction::triplets).guards(),
                  solve(gallery, Construction::fans).guards(),
                  [](const auto& some, const auto& others) { return some.size() < others.size(); });
}

}  // namespace

std::vector<Post> search(const Gallery& gallery, const FineGallery& fine, const Request& request,
                         const SearchObserver& observer) {
  const auto improved = [&](Placement& placement) {
    Improver(placement, request).run(observer);
    drop_needless_guards(placement);
    return posts_of(placement, fine);
  };
  Placement greedy(fine.index());
  place_greedily(greedy);
  std::vector<Post> posts = improved(greedy);

  // The greedy guards promise no number, but the theorem's do, and no step adds to them.
  const std::vector<RationalPoint> theorem = guards_of_the_theorem(gallery, request.vertex_guards);
  if (posts.size() <= theorem.size()) return posts;
  Placement placement(fine.index());
  Looker looker(fine.index());
  for (const RationalPoint& guard : theorem)
    placement.add(looker.look(fine.index().locator.locate(fine.from_original(guard)).value()));
  return improved(placement);
}

}  // namespace coopguard::fewest
