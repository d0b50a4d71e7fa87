#include "guarding/fewest/search/swap_search.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "geometry/triangulation/mesh.hpp"

namespace coopguard::fewest {

SwapSearch::SwapSearch(std::size_t candidates, std::size_t fixed, std::size_t free,
                       Neighbours neighbours, Random& random)
    : neighbours_(std::move(neighbours)),
      random_(random),
      needs_(candidates),
      met_by_(candidates),
      meets_(candidates),
      rank_(candidates),
      has_neighbours_(candidates),
      gain_(candidates),
      loss_(candidates),
      free_from_(candidates) {
  rank_candidates(fixed + free);
  for (Candidate candidate = 0; candidate < fixed + free; ++candidate) choose(candidate);
  chosen_.erase(chosen_.begin(), chosen_.begin() + static_cast<std::ptrdiff_t>(fixed));
}

/// By hops from a root through the first set, and then by lot.
void SwapSearch::rank_candidates(std::size_t first_set) {
  std::vector<std::uint32_t> hops(rank_.size(), none);
  std::vector<Candidate> queue{static_cast<Candidate>(random_.below(first_set))};
  hops[queue.front()] = 0;
  for (std::size_t head = 0; head < queue.size(); ++head) {
    for (const Candidate other : neighbours_(queue[head])) {
      if (hops[other] != none) continue;
      hops[other] = hops[queue[head]] + 1;
      if (other < first_set) queue.push_back(other);
    }
  }
  for (Candidate candidate = 0; candidate < rank_.size(); ++candidate)
    rank_[candidate] = std::uint64_t{hops[candidate]} << 32U | (random_.next() >> 32U);
}

void SwapSearch::add_witness(std::vector<Candidate> viewers) {
  const auto id = static_cast<NeedId>(needs_.size());
  Need& need = needs_.emplace_back(Need{.is_active = true});
  for (const Candidate viewer : viewers) {
    meets_[viewer].push_back(id);
    if (!needs_[viewer].is_active) continue;
    ++need.count;
    need.sum += viewer;
  }
  met_by_.push_back(std::move(viewers));
  book(id, 1);
}

/// Enters an active need into the gains and losses, or with a sign of -1 takes it out.
void SwapSearch::book(NeedId id, int sign) {
  const Need& need = needs_[id];
  const Weight weight = sign * Weight{need.weight};
  if (need.count == 1) loss_[need.sum] += weight;
  if (need.count > 0) return;
  for (const Candidate candidate : met_by_[id]) gain_[candidate] += weight;
  if (sign > 0) return unmet_.push_back(id);
  *std::ranges::find(unmet_, id) = unmet_.back();
  unmet_.pop_back();
}

void SwapSearch::choose(Candidate candidate) {
  if (!has_neighbours_[candidate]) {
    has_neighbours_[candidate] = true;
    for (const Candidate other : neighbours_(candidate)) {
      if (rank_[other] < rank_[candidate]) met_by_[candidate].push_back(other);
      if (rank_[other] > rank_[candidate]) meets_[candidate].push_back(other);
    }
  }
  for (const NeedId id : meets_[candidate]) {
    Need& need = needs_[id];
    const bool matters = need.is_active && need.count <= 1;
    if (matters) book(id, -1);
    ++need.count;
    need.sum += candidate;
    if (matters) book(id, 1);
  }
  needs_[candidate].is_active = true;
  book(candidate, 1);
  chosen_.push_back(candidate);
  free_from_[candidate] = step_;
}

void SwapSearch::release(Candidate candidate) {
  book(candidate, -1);
  needs_[candidate].is_active = false;
  for (const NeedId id : meets_[candidate]) {
    Need& need = needs_[id];
    const bool matters = need.is_active && need.count <= 2;
    if (matters) book(id, -1);
    --need.count;
    need.sum -= candidate;
    if (matters) book(id, 1);
  }
  std::erase(chosen_, candidate);
  free_from_[candidate] = step_ + 1 + random_.below(3);
}

/// That of the chosen candidate of the lowest rank, which is excused. None if nobody is chosen.
SwapSearch::NeedId SwapSearch::lowest_unmet() const {
  NeedId lowest = none;
  for (const NeedId id : unmet_) {
    if (id < rank_.size() && (lowest == none || rank_[id] < rank_[lowest])) lowest = id;
  }
  return lowest;
}

SwapSearch::Candidate SwapSearch::cheapest(Candidate spared) const {
  return std::ranges::min(chosen_, {}, [&](Candidate candidate) {
    return std::tuple(candidate == spared, loss_[candidate] - own_need(candidate),
                      free_from_[candidate]);
  });
}

/// None if every candidate that would meet the need has just been released.
SwapSearch::Candidate SwapSearch::best_for(NeedId id) const {
  Candidate best = none;
  Weight most = INT64_MIN;
  for (const Candidate candidate : met_by_[id]) {
    if (gain_[candidate] < most || free_from_[candidate] > step_) continue;
    const Weight worth = gain_[candidate] - own_need(candidate);
    if (worth < most || (worth == most && free_from_[candidate] >= free_from_[best])) continue;
    if (!needs_[candidate].is_active) std::tie(best, most) = std::pair(candidate, worth);
  }
  return best;
}

bool SwapSearch::find(std::size_t size, std::int64_t& steps) {
  while (chosen_.size() > size) release(cheapest(none));
  const auto all_are_met = [&] { return unmet_.size() == (lowest_unmet() == none ? 0 : 1); };
  for (Candidate newest = none; !all_are_met(); ++step_) {
    if (size == 0 || --steps < 0) return false;
    if (chosen_.size() == size) release(cheapest(newest));
    if (all_are_met()) break;

    NeedId excused = lowest_unmet();
    std::size_t at = random_.below(unmet_.size());
    if (unmet_[at] == excused) at = (at + 1) % unmet_.size();
    newest = best_for(unmet_[at]);
    if (newest != none) choose(newest);

    excused = lowest_unmet();
    for (const NeedId id : unmet_) {
      if (id == excused) continue;
      ++needs_[id].weight;
      for (const Candidate candidate : met_by_[id]) ++gain_[candidate];
    }
  }
  return true;
}

}  // namespace coopguard::fewest
