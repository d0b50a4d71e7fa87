#include "guarding/devices/search/growth.hpp"

#include <algorithm>
#include <bit>
#include <queue>
#include <utility>

namespace coopguard::devices {

namespace {

/// The best candidate of the linked group that sees most, since the guards can be in only one.
Candidate first_guard(const SightTable& table) {
  std::vector<bool> is_reached(table.candidates().size());
  std::vector<std::uint64_t> seen(table.words());
  std::pair<int, Candidate> best{-1, none};
  for (Candidate root = 0; root < is_reached.size(); ++root) {
    if (is_reached[root]) continue;
    is_reached[root] = true;
    std::vector<Candidate> group{root};
    int count = 0;
    for (std::size_t head = 0; head < group.size(); ++head) {
      for (const auto [mask, word] : table.seen_by(group[head]))
        count += std::popcount(mask & ~std::exchange(seen[word], seen[word] | mask));
      for (const Candidate other : table.neighbours(group[head])) {
        if (!is_reached[other]) group.push_back(other);
        is_reached[other] = true;
      }
    }
    for (const Candidate member : group) {
      for (const Witnesses& some : table.seen_by(member)) seen[some.word] = 0;
    }
    if (count > best.first)
      best = {count,
              std::ranges::max(group, {}, [&](Candidate one) { return table.count_seen_by(one); })};
  }
  return best.second;
}

class Grower {
 public:
  explicit Grower(Selection& selection)
      : selection_(selection),
        table_(selection.table()),
        copies_(table_.site().asked().survives_a_loss ? 2 : 1),
        hops_(table_.candidates().size(), none),
        parent_(hops_.size(), none) {}

  void run(const std::function<bool()>& has_enough) {
    const Candidate root = table_.is_fixed(0)          ? 0
                           : selection_.free().empty() ? first_guard(table_)
                                                       : selection_.free().front();
    if (root == none) return;
    if (selection_.size() == 0) take(root);
    join(root);
    for (Candidate fixed = 1; table_.is_fixed(fixed); ++fixed) {
      if (hops_[fixed] == none) look_farther();
      if (hops_[fixed] != none && hops_[fixed] > 0) add_chain(fixed);
    }
    while (!has_enough()) {
      const Candidate best = pop_best();
      if (best != none) {
        add_chain(best);
      } else if (!look_farther()) {
        return;
      }
    }
  }

 private:
  void take(Candidate candidate) {
    while (selection_.times_taken(candidate) < copies_) selection_.add(candidate);
  }

  void add_chain(Candidate end) {
    Candidate link = end;
    for (; hops_[link] > 0; link = parent_[link]) take(link);
    take(link);
    join(end);
  }

  /// The guard, and all that are linked to it, are now connected to the first.
  void join(Candidate guard) {
    if (hops_[guard] == 0) return;
    hops_[guard] = 0;
    std::vector<Candidate> joined{guard};
    for (std::size_t head = 0; head < joined.size(); ++head) {
      for (const Candidate other : selection_.linked(joined[head])) {
        if (std::exchange(hops_[other], 0) != 0) joined.push_back(other);
      }
    }
    spread_from(std::move(joined));
  }

  /// Hops are counted only up to a horizon, so that each is lowered only a few times.
  void spread_from(std::vector<Candidate> queue) {
    for (std::size_t head = 0; head < queue.size(); ++head) {
      const Candidate from = queue[head];
      const std::int64_t most = Selection::unit * table_.count_seen_by(from);
      offers_.emplace(static_cast<double>(most) / std::max(1U, hops_[from]), from);
      if (hops_[from] >= horizon_) continue;
      for (const Candidate other : table_.neighbours(from)) {
        if (hops_[other] <= hops_[from] + 1) continue;
        hops_[other] = hops_[from] + 1;
        parent_[other] = from;
        queue.push_back(other);
      }
    }
  }

  /// Returns false if there is no horizon left.
  bool look_farther() {
    std::vector<Candidate> edge;
    for (Candidate candidate = 0; candidate < hops_.size() && horizon_ != none; ++candidate) {
      if (hops_[candidate] == horizon_) edge.push_back(candidate);
    }
    horizon_ = none;
    spread_from(edge);
    return !edge.empty();
  }

  /// Gains only fall, so an offer that still holds is the best.
  Candidate pop_best() {
    while (!offers_.empty()) {
      const auto [offer, candidate] = offers_.top();
      offers_.pop();
      if (selection_.times_taken(candidate) >= copies_) continue;
      const double worth =
          static_cast<double>(selection_.gain(candidate)) / std::max(1U, hops_[candidate]);
      if (worth > 0 && worth >= offer) return candidate;
      if (worth > 0) offers_.emplace(worth, candidate);
    }
    return none;
  }

  Selection& selection_;
  const SightTable& table_;
  std::size_t copies_;
  std::uint32_t horizon_ = 8;
  std::vector<std::uint32_t> hops_;  ///< From the guards that are connected to the first.
  std::vector<Candidate> parent_;
  std::priority_queue<std::pair<double, Candidate>> offers_;
};

}  // namespace

void grow(Selection& selection, const std::function<bool()>& has_enough) {
  Grower(selection).run(has_enough);
}

}  // namespace coopguard::devices
