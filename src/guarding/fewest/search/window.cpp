#include "guarding/fewest/search/window.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include "guarding/fewest/search/candidates.hpp"
#include "guarding/fewest/search/pool.hpp"
#include "guarding/fewest/search/swap_search.hpp"

namespace coopguard::fewest {
namespace {

using Candidate = SwapSearch::Candidate;

// These are for each guard of the window.
constexpr std::size_t near_triangles = 24;
constexpr std::size_t first_witnesses = 8;
constexpr std::size_t points_in_beams = 24;
constexpr std::size_t wall_crossings = 8;
constexpr std::int64_t steps_for_fewer = 60;
constexpr std::int64_t steps_for_others = 60;
constexpr std::int64_t steps_a_check = 2;

/// How many other guards are searched for connections round the window.
constexpr std::size_t reach = 300;

/// The search in one window. Its candidates are the groups of the other guards, which are fixed,
/// then the window's own guards, and then new points.
class Window {
 public:
  Window(const Placement& placement, std::span<const GuardId> guards, Workspace& workspace,
         Random random)
      : placement_(placement),
        triangulation_(placement.index().triangulation),
        guards_(guards),
        space_(workspace),
        random_(random),
        groups_(placement.groups(guards, {}, reach)),
        pool_(triangulation_, find_near_triangles(), groups_.count) {}

  Replacement search(const HardWitnesses& hard, bool vertex_guards) {
    for (const GuardId id : guards_) {
      // Two guards on one point would be one candidate.
      if (!pool_.add(placement_.guard(id).location)) return {{id}, {}, {}};
    }
    find_gaps();
    const std::vector<Viewpoint> witnesses = choose_witnesses(hard);
    add_vertices(vertex_guards);
    if (!vertex_guards) add_other_points(witnesses);
    link_groups();

    SwapSearch swaps(
        pool_.end(), groups_.count, guards_.size(),
        [&](Candidate candidate) { return neighbours_of(candidate); }, random_);
    for (const Viewpoint& witness : witnesses) swaps.add_witness(pool_.seen_from(witness));
    std::vector<Candidate> best(swaps.chosen().begin(), swaps.chosen().end());
    const auto solve = [&](std::size_t size, std::int64_t steps) {
      for (steps *= std::ssize(guards_); swaps.find(size, steps);
           steps -= steps_a_check * std::ssize(guards_)) {
        if (add_missed_witnesses(swaps)) {
          if (steps < 0) return false;
          continue;
        }
        best.assign(swaps.chosen().begin(), swaps.chosen().end());
        return true;
      }
      return false;
    };
    while (!best.empty() && solve(best.size() - 1, steps_for_fewer)) {
    }
    if (!best.empty()) solve(best.size(), steps_for_others);
    return replacement_by(best);
  }

 private:
  Viewpoint look(const LocatedPoint& eye) {
    return space_.looker.look(eye, placement_.most_beams());
  }
  bool is_in_window(GuardId id) const { return std::ranges::binary_search(guards_, id); }

  const Region& find_near_triangles() {
    Region& near = space_.near;
    near.clear();
    // The guards take turns.
    bool has_more = true;
    for (std::size_t i = 0; has_more && near.size() < near_triangles * guards_.size(); ++i) {
      has_more = false;
      for (const GuardId id : guards_) {
        const std::vector<TriangleId>& triangles = placement_.guard(id).triangles;
        if (i < triangles.size()) near.add(triangles[i]);
        has_more |= i < triangles.size();
      }
    }
    return near;
  }

  void find_gaps() {
    Region& open = space_.open;
    open.clear();
    for (const GuardId id : guards_) {
      for (const TriangleId triangle : placement_.guard(id).triangles) open.add(triangle);
    }
    const std::vector<TriangleId> watched(open.triangles().begin(), open.triangles().end());
    open.clear();
    for (const TriangleId triangle : watched) {
      std::vector<ConvexPiece> gaps = placement_.gaps(triangle, guards_);
      if (gaps.empty()) continue;
      open.add(triangle);
      gaps_.push_back(std::move(gaps));
    }
  }

  std::vector<Viewpoint> choose_witnesses(const HardWitnesses& hard) {
    std::vector<LocatedPoint> points;
    std::vector<std::uint32_t> places(gaps_.size());
    std::iota(places.begin(), places.end(), 0);
    random_.shuffle(places);
    for (std::size_t i = 0; i < places.size(); ++i) {
      const TriangleId triangle = space_.open.triangles()[places[i]];
      const std::vector<ConvexPiece>& gaps = gaps_[places[i]];
      for (const LocatedPoint& witness : hard[triangle]) {
        if (std::ranges::any_of(
                gaps, [&](const ConvexPiece& gap) { return gap.strictly_contains(witness.point); }))
          points.push_back(witness);
      }
      if (i < first_witnesses * guards_.size())
        points.push_back(witness_in(gaps[random_.below(gaps.size())], triangle, random_));
    }
    std::vector<Viewpoint> witnesses;
    witnesses.reserve(points.size());
    for (const LocatedPoint& point : points) witnesses.push_back(look(point));
    return witnesses;
  }

  /// Where guards may stand anywhere, a convex vertex is seldom the best point.
  void add_vertices(bool convex_too) {
    for (const TriangleId triangle : space_.near.triangles()) {
      for (HalfEdge edge = first_edge(triangle); edge < first_edge(triangle + 1); ++edge) {
        const VertexId vertex = triangulation_.mesh().origin(edge);
        if (convex_too || triangulation_.is_reflex(vertex))
          pool_.add(placement_.index().locator.location_of(vertex));
      }
    }
  }

  /// A beam, and the one guard of the window that now stands in it, or none.
  struct OwnedBeam : TargetBeam {
    GuardId source;
    GuardId owner;
  };

  /// For each near triangle: to see the witnesses, and to see the guards.
  std::vector<std::vector<OwnedBeam>> collect_beams(std::span<const Viewpoint> witnesses) {
    std::vector<std::vector<OwnedBeam>> targets(space_.near.size());
    const auto add = [&](const RationalPoint& eye, const Beam& beam, GuardId source,
                         GuardId owner) {
      const std::uint32_t place = space_.near.number_of(beam.triangle);
      if (place != none && beam.has_area() && !beam.holds_triangle(triangulation_, eye))
        targets[place].push_back({{eye, beam}, source, owner});
    };
    for (const Viewpoint& witness : witnesses) {
      std::vector<GuardId> viewers = placement_.seen_from(witness);
      for (const Beam& beam : witness.beams)
        add(witness.location.point, beam, none, viewers.size() == 1 ? viewers.front() : none);
    }
    for (const TriangleId triangle : space_.near.triangles()) {
      for (const auto& [id, beam] : placement_.watches(triangle))
        add(placement_.guard(id).location.point, beam, id, none);
    }
    return targets;
  }

  /// Each new point tries first to do the work of one guard, and then as much more as it can.
  void add_other_points(std::span<const Viewpoint> witnesses) {
    std::vector<std::vector<OwnedBeam>> targets = collect_beams(witnesses);
    std::vector<const TargetBeam*> order;
    for (std::size_t i = 0; i < points_in_beams * guards_.size(); ++i) {
      const GuardId id = guards_[i % guards_.size()];
      const Placement::Guard& guard = placement_.guard(id);
      // Nearer triangles are likelier.
      const std::size_t among = std::size_t{2} << random_.below(5);
      const TriangleId triangle =
          guard.triangles[random_.below(std::min(among, guard.triangles.size()))];
      if (space_.near.number_of(triangle) == none) continue;
      order.clear();
      for (OwnedBeam& target : targets[space_.near.number_of(triangle)]) {
        const bool is_own =
            target.owner == id || std::ranges::count(guard.neighbours, target.source) > 0;
        target.priority = static_cast<double>(random_.below(1000)) + (is_own                 ? 1000
                                                                      : target.owner != none ? 400
                                                                                             : 0);
        order.push_back(&target);
      }
      std::ranges::sort(order, [](const TargetBeam* a, const TargetBeam* b) {
        return a->priority != b->priority ? a->priority > b->priority : a < b;
      });
      if (const auto point = point_for(placement_.index(), triangle, order)) pool_.add(*point);
    }
    for (const LocatedPoint& point : crossings_of_walls(placement_.index(), space_.near,
                                                        wall_crossings * guards_.size(), random_))
      pool_.add(point);
  }

  /// Finds the candidates that each group sees.
  void link_groups() {
    std::vector<std::vector<const Placement::Watch*>> watches(groups_.count);
    for (const TriangleId triangle : space_.near.triangles()) {
      for (const Placement::Watch& watch : placement_.watches(triangle)) {
        if (const auto entry = groups_.group_of.find(watch.guard); entry != groups_.group_of.end())
          watches[entry->second].push_back(&watch);
      }
    }
    links_.resize(pool_.end());
    for (Candidate group = 0; group < groups_.count; ++group) {
      pool_.forget();
      for (const Placement::Watch* watch : watches[group])
        pool_.find(placement_.guard(watch->guard).location.point, watch->beam, links_[group]);
      for (const Candidate candidate : links_[group]) links_[candidate].push_back(group);
    }
  }

  const Viewpoint& viewpoint_of(Candidate candidate) {
    const auto [entry, is_new] = viewpoints_.try_emplace(candidate);
    if (is_new) entry->second = look(pool_[candidate]);
    return entry->second;
  }

  std::vector<Candidate> neighbours_of(Candidate candidate) {
    if (candidate < groups_.count) return links_[candidate];
    std::vector<Candidate> neighbours = pool_.seen_from(viewpoint_of(candidate));
    neighbours.insert(neighbours.end(), links_[candidate].begin(), links_[candidate].end());
    return neighbours;
  }

  /// The guard that a candidate is, or none.
  GuardId guard_at(Candidate candidate) const {
    return candidate - groups_.count < guards_.size() ? guards_[candidate - groups_.count] : none;
  }

  /// Returns whether the chosen candidates leave a gap.
  bool add_missed_witnesses(SwapSearch& swaps) {
    std::vector<std::pair<std::uint32_t, Placement::Watch>> watches;  // By place, of candidates.
    std::vector<bool> is_seen_whole(gaps_.size());
    const auto add = [&](Candidate candidate, const Beam& beam) {
      const std::uint32_t place = space_.open.number_of(beam.triangle);
      if (place == none || is_seen_whole[place] || !beam.has_area()) return;
      is_seen_whole[place] = beam.holds_triangle(triangulation_, pool_[candidate].point);
      watches.push_back({place, {candidate, beam}});
    };
    for (const Candidate candidate : swaps.chosen()) {
      if (const GuardId id = guard_at(candidate); id != none) {
        for (const Beam& beam : known_beams(id)) add(candidate, beam);
      } else {
        for (const Beam& beam : viewpoint_of(candidate).beams) add(candidate, beam);
      }
    }
    std::erase_if(watches, [&](const auto& watch) { return is_seen_whole[watch.first]; });
    std::ranges::stable_sort(watches, {}, [](const auto& watch) { return watch.first; });

    std::vector<LocatedPoint> missed;
    std::vector<ConvexPiece> gaps;
    auto watch = watches.begin();
    for (std::uint32_t place = 0; place < gaps_.size(); ++place) {
      if (is_seen_whole[place]) continue;
      gaps = gaps_[place];
      for (; watch != watches.end() && watch->first == place; ++watch)
        cut_away(gaps, triangulation_, pool_[watch->second.guard].point, watch->second.beam);
      if (!gaps.empty())
        missed.push_back(
            witness_in(gaps[random_.below(gaps.size())], space_.open.triangles()[place], random_));
    }
    random_.shuffle(missed);
    missed.resize(std::min(missed.size(), 2 * guards_.size() + 4));
    for (const LocatedPoint& witness : missed) swaps.add_witness(pool_.seen_from(look(witness)));
    hard_.insert(hard_.end(), missed.begin(), missed.end());
    return !missed.empty();
  }

  /// A guard that stays keeps the beams that the placement has of it.
  const std::vector<Beam>& known_beams(GuardId id) {
    if (known_beams_.empty()) {
      for (const TriangleId triangle : space_.open.triangles()) {
        for (const auto& [guard, beam] : placement_.watches(triangle)) {
          if (is_in_window(guard)) known_beams_[guard].push_back(beam);
        }
      }
    }
    return known_beams_[id];
  }

  Replacement replacement_by(std::span<const Candidate> chosen) {
    Replacement replacement{{guards_.begin(), guards_.end()}, {}, std::move(hard_)};
    for (const Candidate candidate : chosen) {
      if (std::erase(replacement.removed, guard_at(candidate)) == 0)
        replacement.added.push_back(viewpoint_of(candidate));
    }
    return replacement;
  }

  const Placement& placement_;
  const Triangulation& triangulation_;
  std::span<const GuardId> guards_;
  Workspace& space_;
  Random random_;
  Placement::Groups groups_;
  Pool pool_;
  std::vector<std::vector<ConvexPiece>> gaps_;  ///< For each open triangle.
  std::vector<std::vector<Candidate>> links_;   ///< Between groups and other candidates.
  std::map<Candidate, Viewpoint> viewpoints_;
  std::map<GuardId, std::vector<Beam>> known_beams_;
  std::vector<LocatedPoint> hard_;
};

}  // namespace

std::vector<GuardId> window_around(const Placement& placement, GuardId seed, std::size_t size) {
  const Point centre = placement.guard(seed).location.point.floor();
  std::set<std::pair<detail::Int128, GuardId>> frontier{{0, seed}};
  std::set<GuardId> met{seed};
  std::vector<GuardId> window;
  while (window.size() < size && !frontier.empty()) {
    window.push_back(frontier.extract(frontier.begin()).value().second);
    for (const GuardId other : placement.guard(window.back()).neighbours) {
      const Point offset = placement.guard(other).location.point.floor() - centre;
      if (met.insert(other).second) frontier.emplace(detail::dot(offset, offset), other);
    }
  }
  std::ranges::sort(window);
  return window;
}

Replacement search_window(const Placement& placement, const HardWitnesses& hard,
                          std::span<const GuardId> window, bool vertex_guards, Workspace& workspace,
                          Random random) {
  return Window(placement, window, workspace, random).search(hard, vertex_guards);
}

}  // namespace coopguard::fewest
