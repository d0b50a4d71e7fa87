#include "guarding/devices/search/selection.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "guarding/devices/cut_vertices.hpp"

namespace coopguard::devices {

namespace {

[[gnu::always_inline]] inline std::int64_t count_in_loop(std::span<const Witnesses> some,
                                                         const std::uint64_t* others) {
  std::int64_t count = 0;
  for (const auto [mask, word] : some) count += std::popcount(mask & others[word]);
  return count;
}

#ifdef __x86_64__
[[gnu::target("popcnt")]] std::int64_t count_by_instruction(std::span<const Witnesses> some,
                                                            const std::uint64_t* others) {
  return count_in_loop(some, others);
}
#endif

/// How many witnesses are in both sets. Most of the search's time goes here, and a build for every
/// x86 processor would call a function for each word.
std::int64_t count_common(std::span<const Witnesses> some,
                          const std::vector<std::uint64_t>& others) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("popcnt") != 0) return count_by_instruction(some, others.data());
#endif
  return count_in_loop(some, others.data());
}

}  // namespace

Selection::Selection(const SightTable& table, std::span<const Candidate> free)
    : table_(table),
      taken_(table.candidates().size()),
      place_(taken_.size()),
      linked_(taken_.size()),
      counts_(table.words()),
      never_(counts_.size(), UINT64_MAX),
      once_(counts_.size()),
      unseen_(table.witnesses().size()) {
  for (Candidate fixed = 0; table.is_fixed(fixed); ++fixed) {
    take(fixed);
    take(fixed);  // It is never lost.
  }
  for (const Candidate candidate : free) add(candidate);
}

void Selection::count(Candidate candidate, bool adds) {
  for (const auto [mask, word] : table_.seen_by(candidate)) {
    Counts& digits = counts_[word];
    std::uint64_t carry = mask;
    for (auto digit = digits.begin(); carry != 0 && digit != digits.end(); ++digit) {
      *digit ^= carry;
      carry &= adds ? ~*digit : *digit;
    }
    std::uint64_t several = 0;
    for (std::size_t digit = 1; digit < digits.size(); ++digit) several |= digits[digit];
    const std::uint64_t never = ~(several | digits[0]);
    once_[word] = digits[0] & ~several;
    unseen_ += std::popcount(never) - std::popcount(std::exchange(never_[word], never));
  }
}

void Selection::take(Candidate candidate) {
  count(candidate, true);
  if (taken_[candidate]++ > 0) return;
  for (const Candidate other : table_.neighbours(candidate)) linked_[other].push_back(candidate);
}

void Selection::add(Candidate candidate) {
  place_[candidate] = free_.size();
  free_.push_back(candidate);
  take(candidate);
}

void Selection::remove(Candidate candidate) {
  std::size_t place = place_[candidate];
  if (place >= free_.size() || free_[place] != candidate)
    place = static_cast<std::size_t>(std::ranges::find(free_, candidate) - free_.begin());
  place_[free_[place] = free_.back()] = place;
  free_.pop_back();
  count(candidate, false);
  if (--taken_[candidate] > 0) return;
  for (const Candidate other : table_.neighbours(candidate)) {
    *std::ranges::find(linked_[other], candidate) = linked_[other].back();
    linked_[other].pop_back();
  }
}

std::int64_t Selection::gain(Candidate candidate) const {
  const std::int64_t first = count_common(table_.seen_by(candidate), never_);
  return (unit - cost_of_once_) * first +
         (cost_of_once_ > 0 ? cost_of_once_ * own_witnesses(candidate) : 0);
}

std::int64_t Selection::own_witnesses(Candidate guard) const {
  return count_common(table_.seen_by(guard), once_);
}

std::int64_t Selection::missed() const {
  std::int64_t worst = 0;
  if (!table_.site().asked().survives_a_loss) return unseen_;
  for (const Candidate guard : free_) worst = std::max(worst, own_witnesses(guard));
  return unseen_ + worst;
}

std::vector<std::uint32_t> Selection::unseen_witnesses() const {
  std::vector<std::uint32_t> unseen;
  for (std::uint32_t witness = 0; witness < table_.witnesses().size(); ++witness) {
    if ((never_[witness / 64] >> (witness % 64) & 1U) != 0) unseen.push_back(witness);
  }
  return unseen;
}

std::optional<std::uint32_t> Selection::needy_witness(std::size_t from_word) const {
  for (std::size_t step = 0; step < never_.size(); ++step) {
    const std::size_t word = (from_word + step) % never_.size();
    for (std::uint64_t rest = never_[word] | (cost_of_once_ > 0 ? once_[word] : 0); rest != 0;
         rest &= rest - 1) {
      const auto witness = static_cast<std::uint32_t>(64 * word) +
                           static_cast<std::uint32_t>(std::countr_zero(rest));
      if (witness < table_.witnesses().size() && table_.viewer_of(witness) != none) return witness;
    }
  }
  return std::nullopt;
}

bool Selection::has_a_weak_link() const {
  std::vector<Candidate> guards = free_;
  for (Candidate fixed = 0; table_.is_fixed(fixed); ++fixed) guards.push_back(fixed);
  std::ranges::sort(guards);
  guards.erase(std::unique(guards.begin(), guards.end()), guards.end());
  Graph graph(guards.size());
  for (std::size_t node = 0; node < guards.size(); ++node) {
    for (const Candidate other : linked_[guards[node]])
      graph[node].push_back(
          static_cast<std::uint32_t>(std::ranges::lower_bound(guards, other) - guards.begin()));
  }
  const std::vector<bool> is_cut = cut_vertices(graph);
  for (std::size_t node = 0; node < guards.size(); ++node) {
    if (is_cut[node] && taken_[guards[node]] == 1) return true;
  }
  return false;
}

}  // namespace coopguard::devices
