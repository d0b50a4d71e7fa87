#include "guarding/devices/search/annealer.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace coopguard::devices {

Annealer::Annealer(Selection& selection, Random& random)
    : selection_(selection),
      table_(selection.table()),
      random_(random),
      survives_(table_.site().asked().survives_a_loss),
      group_(table_.candidates().size()) {}

void Annealer::run(std::uint64_t work, const std::function<bool()>& after_step) {
  for (work_ = 0; after_step() && work_ < work && !selection_.free().empty();)
    step(1 - static_cast<double>(work_) / static_cast<double>(work));
}

void Annealer::step(double heat) {
  constexpr std::uint64_t work_of_a_step = 3000;
  work_ += work_of_a_step;
  const auto noise =
      static_cast<std::int64_t>(heat * heat * std::max(usual_loss_ / 2, 1.5 * Selection::unit)) + 2;
  const auto any_of = [&](const auto& list) { return list[random_.below(list.size())]; };
  Candidate near = any_of(selection_.free());
  if (random_.below(2) == 0) {
    if (const auto witness = selection_.needy_witness(random_.below(table_.words() + 1)))
      near = table_.viewer_of(*witness);
  }
  if (random_.below(4) == 0) return jump(near, noise);
  if (selection_.times_taken(near) == 0 && !selection_.linked(near).empty())
    near = any_of(selection_.linked(near));
  if (selection_.times_taken(near) > 0 && !table_.is_fixed(near)) shift(near, noise);
}

void Annealer::shift(Candidate guard, std::int64_t noise) {
  remove(guard);
  if (!replace(guard, guard, noise)) selection_.add(guard);
}

void Annealer::jump(Candidate near, std::int64_t noise) {
  const Candidate guard = remove_a_cheap_one(6);
  if (guard != none && !replace(guard, near, noise)) selection_.add(guard);
}

/// Takes the best of `near` and its neighbours, unless the guard that was removed is better.
bool Annealer::replace(Candidate guard, Candidate near, std::int64_t noise) {
  const auto lot = [&] {
    return static_cast<std::int64_t>(random_.below(static_cast<std::size_t>(noise)));
  };
  // Two on one point are only for where nothing else will do.
  const std::int64_t least =
      selection_.gain(guard) + (selection_.times_taken(guard) > 0 ? -1 : noise / 2);
  std::vector<std::pair<std::int64_t, Candidate>> best;
  const std::size_t kept = survives_ ? 4 : 1;
  const auto consider = [&](Candidate candidate) {
    const std::int64_t bar = best.size() == kept ? best.back().first : least;
    if (Selection::unit * table_.count_seen_by(candidate) + noise <= bar || candidate == guard ||
        selection_.times_taken(candidate) > 0 || !joins_the_groups(candidate))
      return;
    work_ += table_.seen_by(candidate).size() * (survives_ ? 2 : 1);
    const std::pair offer{selection_.gain(candidate) + lot(), candidate};
    if (offer.first <= bar) return;
    best.insert(std::ranges::upper_bound(best, offer, std::greater{}), offer);
    best.resize(std::min(best.size(), kept));
  };
  consider(near);
  std::ranges::for_each(table_.neighbours(near), consider);
  work_ += 16 * table_.neighbours(near).size();
  return std::ranges::any_of(best, [&](const auto& offer) {
    selection_.add(offer.second);
    work_ += survives_ ? 100 * selection_.size() : 0;
    if (is_sound()) return true;
    selection_.remove(offer.second);
    return false;
  });
}

bool Annealer::joins_the_groups(Candidate candidate) const {
  const std::span<const Candidate> linked = selection_.linked(candidate);
  if (linked.empty()) return selection_.size() == 0;
  if (survives_ && linked.size() == 1 && selection_.size() > 1 &&
      selection_.times_taken(linked[0]) == 1)
    return false;
  if (std::popcount(all_groups_) <= 1) return true;
  std::uint64_t joined = 0;
  for (const Candidate guard : linked) joined |= group_[guard];
  return joined == all_groups_;
}

// Groups that are joined only far away count as apart.
void Annealer::remove(Candidate guard) {
  constexpr std::size_t farthest = 48;
  selection_.remove(guard);
  for (const Candidate other : grouped_) group_[other] = 0;
  grouped_.clear();
  all_groups_ = 0;
  if (selection_.times_taken(guard) > 0) return;
  const std::span<const Candidate> left_behind = selection_.linked(guard);
  const auto all_are_in = [&](std::uint64_t group) {
    return std::ranges::all_of(left_behind,
                               [&](Candidate other) { return group_[other] == group; });
  };
  for (const Candidate root : left_behind) {
    if (group_[root] != 0) continue;
    // With more groups than bits, the last bit is one that no candidate can reach.
    const std::uint64_t bit = all_groups_ + 1;
    if (bit >> 63U != 0) return static_cast<void>(all_groups_ = UINT64_MAX);
    const std::size_t first = grouped_.size();
    std::uint64_t met = bit;
    grouped_.push_back(root);
    group_[root] = bit;
    for (std::size_t head = first;
         head < std::min(grouped_.size(), first + farthest) && met == bit && !all_are_in(bit);
         ++head) {
      for (const Candidate other : selection_.linked(grouped_[head])) {
        if (group_[other] == 0) grouped_.push_back(other);
        if (group_[other] == 0) group_[other] = bit;
        if (group_[other] != bit) met = group_[other];
      }
    }
    for (std::size_t member = first; member < grouped_.size(); ++member)
      group_[grouped_[member]] = met;
    all_groups_ |= met;
  }
  work_ += 20 * grouped_.size();
}

/// Of some that are drawn at random. Returns it, or none.
Candidate Annealer::remove_a_cheap_one(std::size_t tries) {
  const std::vector<Candidate>& free = selection_.free();
  std::vector<std::pair<std::int64_t, Candidate>> drawn;
  for (std::size_t draw = 0; draw < std::min(tries, free.size()); ++draw) {
    const Candidate guard = free[tries >= free.size() ? draw : random_.below(free.size())];
    drawn.emplace_back(selection_.own_witnesses(guard), guard);
  }
  std::ranges::stable_sort(drawn, {}, &std::pair<std::int64_t, Candidate>::first);
  for (const auto& [loss, guard] : drawn) {
    remove(guard);
    if (std::popcount(all_groups_) <= 1 && is_sound()) {
      usual_loss_ += (static_cast<double>(Selection::unit * loss) - usual_loss_) / 16;
      return guard;
    }
    selection_.add(guard);
  }
  return none;
}

bool Annealer::drop(std::size_t tries) {
  return selection_.size() > 1 && remove_a_cheap_one(tries) != none;
}

}  // namespace coopguard::devices
