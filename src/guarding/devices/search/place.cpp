#include "guarding/devices/search/place.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "guarding/devices/judge.hpp"
#include "guarding/devices/search/annealer.hpp"
#include "guarding/devices/search/growth.hpp"
#include "guarding/devices/search/places.hpp"
#include "guarding/devices/share.hpp"
#include "guarding/fewest/search/placement.hpp"

namespace coopguard::devices {

namespace {

using Guards = std::vector<Candidate>;  ///< Those that are not fixed.

/// A search among candidates, for guards that see witnesses. It goes in rounds. After each, exact
/// geometry says what the guards really see, and new candidates are put near them.
class Search {
 public:
  Search(const Site& site, std::uint64_t effort, const Observer& observer, bool is_for_all)
      : site_(site),
        effort_(effort),
        observer_(observer),
        places_(site),
        is_for_all_(is_for_all),
        table_(site, first_witnesses(), places_.candidates()) {}

  /// The witnesses are points that were hard to see, and there are more after each round.
  Placed for_all() {
    constexpr std::size_t rounds = 16;
    Guards guards;
    std::optional<Guards> best;
    for (std::size_t round = 0;; ++round) {
      if (std::optional<RationalPoint> unreachable = complete(guards))
        return best ? placed(*best) : Placed{{}, std::move(unreachable)};
      if (!best || guards.size() < best->size()) best = guards;
      if (round == rounds || best->size() <= 1 || !goes_on(*best, round, rounds))
        return placed(*best);
      if (round % 4 == 1) add_candidates_near(guards);
      guards = fewer(guards, 0, work_for(guards) / rounds);
    }
  }

  /// The witnesses stand for equal areas. The search finds those that flatter it, so it has to aim
  /// higher by as much as it was wrong.
  Placed for_a_share(double share) {
    constexpr std::size_t rounds = 5;
    const auto count = static_cast<double>(table_.witnesses().size());
    double slack = (1 - share) * count;
    Guards guards;
    std::optional<Guards> best;
    for (std::size_t round = 0; round < 4 * rounds; ++round) {
      const bool searches = round < rounds && goes_on(best.value_or(guards), round, rounds);
      if (!searches && best && guards.size() + 1 >= best->size()) break;
      if (searches && round > 0) add_candidates_near(guards);
      guards = grown(guards, static_cast<std::int64_t>(slack), searches ? guards.size() / 12 : 0);
      const std::int64_t missed = selection_of(guards).missed();
      if (searches)
        guards = fewer(guards, std::max(missed, static_cast<std::int64_t>(slack)),
                       work_for(guards) / rounds);
      const double surplus = surplus_of(guards, share);
      if (surplus >= 0 && (!best || guards.size() <= best->size())) best = guards;
      if (static_cast<double>(missed) > std::max(slack, 0.0) && !searches) break;
      const double aim = static_cast<double>(selection_of(guards).missed()) +
                         (surplus - (1 - share) / 200) * count;
      slack = surplus < 0 ? std::min(slack - 1, aim) : aim;
    }
    return placed(best.value_or(guards));
  }

  Placed for_a_budget(std::size_t budget) {
    constexpr std::size_t rounds = 5;
    Guards guards;
    for (std::size_t round = 0; round < rounds && (round == 0 || goes_on(guards, round, rounds));
         ++round) {
      if (round > 0) add_candidates_near(guards);
      Selection selection = selection_of(guards);
      grow(selection, [&] { return selection.size() >= budget + budget / 12; });
      Guards other = most_with(selection, budget, work_for(selection.free()) / rounds);
      if (round == 0 || selection_of(other).missed() <= selection_of(guards).missed())
        guards = std::move(other);
    }
    Placed result = placed(guards);
    result.yields = yields_of(guards);
    return result;
  }

 private:
  std::vector<LocatedPoint> first_witnesses() {
    const auto vertices = static_cast<double>(site_.index().triangulation.vertex_count());
    const double wanted = is_for_all_ ? 100 + 20 * places_.cells()
                                      : std::max({std::min(40'000.0, 8000 + 64 * vertices),
                                                  400 * places_.cells(), 24 * vertices});
    std::vector<LocatedPoint> witnesses =
        places_.spread(static_cast<std::size_t>(std::min(wanted, 4e6)));
    if (is_for_all_ || witnesses.empty()) {
      const std::vector<LocatedPoint> recesses = places_.recesses();
      witnesses.insert(witnesses.begin(), recesses.begin(), recesses.end());
    }
    return witnesses;
  }

  bool goes_on(const Guards& guards, std::size_t round, std::size_t rounds) {
    progress_ = {guards.size() + site_.asked().fixed.size(),
                 static_cast<double>(round) / static_cast<double>(rounds)};
    return goes_on();
  }

  bool goes_on() {
    is_stopped_ = is_stopped_ || (observer_ && !observer_(progress_.first, progress_.second));
    return !is_stopped_;
  }

  std::uint64_t work_for(const Guards& guards) const {
    const std::uint64_t size = std::min<std::uint64_t>(table_.candidates().size(), 2000);
    return effort_ * (16 * size * size + 750 * size * guards.size());
  }

  Selection selection_of(const Guards& guards) const {
    Selection selection(table_, guards);
    // The worst loss is a few times the mean one.
    if (site_.asked().survives_a_loss)
      selection.set_cost_of_once(
          is_for_all_ ? Selection::unit / 2
                      : std::clamp<std::int64_t>(3 * Selection::unit / (1 + std::ssize(guards)), 2,
                                                 Selection::unit / 2));
    return selection;
  }

  std::vector<LocatedPoint> places_of(const Guards& guards) const {
    std::vector<LocatedPoint> places;
    for (Candidate fixed = 0; table_.is_fixed(fixed); ++fixed)
      places.push_back(table_.candidates()[fixed]);
    for (const Candidate guard : guards) places.push_back(table_.candidates()[guard]);
    return places;
  }

  Placed placed(const Guards& guards) const {
    Placed result;
    for (const LocatedPoint& place : places_of(guards)) result.guards.push_back(place.point);
    return result;
  }

  void add_candidates_near(const Guards& guards) {
    const std::size_t tries =
        std::max<std::size_t>(12, table_.candidates().size() / (8 + 8 * guards.size()));
    table_.add_candidates(places_.around(places_of(guards), tries));
  }

  /// Until they miss no more than that, and then some more, for the search to choose among.
  Guards grown(const Guards& guards, std::int64_t slack, std::size_t more) const {
    Selection selection = selection_of(guards);
    std::optional<std::size_t> enough;
    grow(selection, [&] {
      if (!enough && selection.unseen() <= slack && selection.missed() <= slack)
        enough = selection.size() + more;
      return enough && selection.size() >= *enough;
    });
    return selection.free();
  }

  /// Whenever the guards miss no more than that, it goes on with one fewer.
  Guards fewer(Guards guards, std::int64_t slack, std::uint64_t work) {
    Selection selection = selection_of(guards);
    Annealer annealer(selection, random_);
    std::int64_t least_missed = selection.missed();
    annealer.run(work, [&] {
      while (selection.unseen() <= slack) {
        const std::int64_t missed = selection.missed();
        if (missed > slack) break;
        if (std::pair(selection.free().size(), missed) < std::pair(guards.size(), least_missed)) {
          guards = selection.free();
          least_missed = missed;
        }
        if (!annealer.drop(48)) break;
      }
      return ++steps_ % 256 != 0 || goes_on();
    });
    return guards;
  }

  /// The best that it meets with so many guards, or with as few as stay connected.
  Guards most_with(Selection& selection, std::size_t budget, std::uint64_t work) {
    Annealer annealer(selection, random_);
    Guards best = selection.free();
    std::pair least{SIZE_MAX, INT64_MAX};
    annealer.run(work, [&] {
      while (selection.size() > budget && annealer.drop(SIZE_MAX)) {
      }
      const std::size_t size = std::max(selection.size(), budget);
      if (std::pair(size, selection.unseen()) < least &&
          std::pair(size, selection.missed()) < least) {
        least = {size, selection.missed()};
        best = selection.free();
      }
      return least != std::pair(budget, std::int64_t{0}) && (++steps_ % 256 != 0 || goes_on());
    });
    return best;
  }

  /// For up to 24 numbers of guards, each from the guards for the next.
  std::vector<Yield> yields_of(Guards guards) {
    constexpr std::size_t most_yields = 24;
    const std::size_t fixed = site_.asked().fixed.size();
    const std::size_t stride = 1 + guards.size() / (most_yields + 1);
    std::vector<Yield> yields;
    while (yields.empty() || fixed + guards.size() < yields.back().guards) {
      Selection selection = selection_of(guards);
      yields.push_back({selection.size(),
                        1 - static_cast<double>(selection.missed()) / table_.witnesses().size()});
      if (selection.size() <= std::max(stride, fixed)) break;
      guards =
          most_with(selection, std::max(fixed, selection.size() - stride), work_for(guards) / 40);
    }
    std::ranges::reverse(yields);
    return yields;
  }

  /// By how much the guards are proved to see more than that share, even after a loss.
  double surplus_of(const Guards& guards, double share) const {
    const Verdict verdict = judge(site_, placed(guards).guards);
    double least = verdict.coverage.value();
    for (const Critical& loss : verdict.critical) least = std::min(least, loss.coverage);
    if (!site_.asked().survives_a_loss || !verdict.verified())
      return verdict.verified() ? std::max(least - share, 0.0) : std::min(least - share, -1e-6);
    return std::max(
        0.0,
        1 - share - static_cast<double>(selection_of(guards).missed()) / table_.witnesses().size());
  }

  /// Adds guards until all is seen, exactly. Returns a point that it finds no guard for.
  std::optional<RationalPoint> complete(Guards& guards) {
    for (std::size_t attempt = 0;; ++attempt) {
      guards = grown(guards, 0, 0);
      if (const Selection selection = selection_of(guards); selection.unseen() > 0) {
        // A corner is the best thing to name.
        std::vector<std::uint32_t> unseen = selection.unseen_witnesses();
        std::ranges::stable_partition(unseen, [&](std::uint32_t witness) {
          return table_.witnesses()[witness].kind == LocatedPoint::Kind::on_vertex;
        });
        for (const std::uint32_t witness : unseen) {
          const LocatedPoint point = table_.witnesses()[witness];
          const std::vector<LocatedPoint> viewers = places_.seeing(point);
          if (viewers.empty() || ++searches_for_[witness] > 3) return point.point;
          table_.add_candidates(viewers);
          table_.add_candidates(places_.around(viewers, 2));
        }
      } else if (const std::vector<LocatedPoint> missed = missed_by(guards); missed.empty()) {
        return std::nullopt;
      } else if (attempt > 200) {
        return missed.front().point;
      } else {
        for (const LocatedPoint& witness : missed) table_.add_witness(witness);
      }
    }
  }

  /// A few points of each triangle that is not wholly seen, even after a loss.
  std::vector<LocatedPoint> missed_by(const Guards& guards) {
    const std::vector<LocatedPoint> places = places_of(guards);
    const Shadows shadows(site_, places);
    std::vector<LocatedPoint> missed;
    const auto take_from = [&](const std::vector<Shadow>& some) {
      for (std::size_t i = 0; i < some.size(); ++i) {
        if (i < 8 || some[i - 8].triangle != some[i].triangle || i % 8 == 0)
          missed.push_back(fewest::witness_in(shadows.core_of(some[i]), some[i].triangle, random_));
      }
    };
    take_from(shadows.all());
    for (std::size_t guard = site_.asked().fixed.size();
         guard < places.size() && site_.asked().survives_a_loss; ++guard)
      take_from(shadows.without(guard));
    return missed;
  }

  const Site& site_;
  std::uint64_t effort_;
  const Observer& observer_;
  Places places_;
  bool is_for_all_;
  SightTable table_;
  Random random_{0};
  std::map<std::uint32_t, int> searches_for_;  ///< For viewers, by witness.
  std::pair<std::size_t, double> progress_;
  std::uint64_t steps_ = 0;
  bool is_stopped_ = false;
};

Placed place_on(const Site& site, std::uint64_t effort, const Observer& observer) {
  const Requirements& asked = site.asked();
  const auto search = [&](bool is_for_all) { return Search(site, effort, observer, is_for_all); };
  const auto is_affordable = [&](const Placed& placed) {
    return !placed.unreachable && placed.guards.size() <= asked.budget.value_or(SIZE_MAX);
  };
  const bool wants_all = asked.least_share() == 1;
  if (wants_all || asked.cover) {
    Placed found =
        wants_all ? search(true).for_all() : search(false).for_a_share(rough(*asked.cover));
    // Samples cannot tell a share that is very near to all from all.
    if (!wants_all && *asked.cover > Rational(999, 1000) && !judge(site, found.guards).verified()) {
      if (Placed all = search(true).for_all(); !all.unreachable) found = std::move(all);
    }
    if (found.unreachable && !asked.budget) found.guards = search(false).for_a_share(1).guards;
    if (!asked.budget || is_affordable(found)) return found;
  }
  Placed most = search(false).for_a_budget(*asked.budget);
  if (most.yields.back().share < 0.995 || wants_all) return most;
  // What samples miss may yet be seen.
  Placed all = search(true).for_all();
  if (!is_affordable(all)) return most;
  std::erase_if(most.yields, [&](const Yield& yield) { return yield.guards >= all.guards.size(); });
  most.yields.push_back({all.guards.size(), 1});
  most.guards = std::move(all.guards);
  return most;
}

}  // namespace

Placed place(const fewest::FineGallery& fine, const Requirements& asked, std::uint64_t effort,
             const Observer& observer) {
  const auto refined = [&](const RationalPoint& point) { return fine.from_original(point); };
  Placed placed = place_on(Site(fine.index(), asked.mapped(refined, x_of(refined(Point{1, 1})))),
                           effort, observer);
  for (RationalPoint& guard : placed.guards) guard = fine.to_original(guard);
  std::sort(placed.guards.begin() + std::ssize(asked.fixed), placed.guards.end());
  if (placed.unreachable) placed.unreachable = fine.to_original(*placed.unreachable);
  return placed;
}

}  // namespace coopguard::devices
