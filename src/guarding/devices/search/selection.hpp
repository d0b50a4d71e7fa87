#pragma once

#include <array>
#include <boost/container/small_vector.hpp>
#include <optional>
#include <span>
#include <vector>

#include "guarding/devices/search/sight_table.hpp"

namespace coopguard::devices {

/// Some candidates, which are the guards for now, with what they see and which they are linked to.
/// One may be taken twice, so that its loss is survived.
class Selection {
 public:
  /// What a witness that nobody sees costs.
  static constexpr std::int64_t unit = 64;

  /// The fixed guards, and these. The table must outlive it, and not change.
  Selection(const SightTable& table, std::span<const Candidate> free);

  const SightTable& table() const { return table_; }
  /// Those that are not fixed, in no order.
  const std::vector<Candidate>& free() const { return free_; }
  std::size_t size() const { return free_.size() + table_.site().asked().fixed.size(); }
  std::size_t times_taken(Candidate candidate) const { return taken_[candidate]; }
  /// The guards that any candidate is linked to.
  std::span<const Candidate> linked(Candidate candidate) const {
    return {linked_[candidate].data(), linked_[candidate].size()};
  }

  void add(Candidate candidate);
  void remove(Candidate candidate);

  /// Where a loss must be survived, a witness that just one guard sees has a cost too, of so many
  /// parts in a unit.
  void set_cost_of_once(std::int64_t cost) { cost_of_once_ = cost; }

  /// By how much the cost would fall with the candidate.
  std::int64_t gain(Candidate candidate) const;
  /// The witnesses that only this guard sees.
  std::int64_t own_witnesses(Candidate guard) const;
  std::int64_t unseen() const { return unseen_; }
  /// The witnesses that nobody sees, after the worst loss if one must be survived.
  std::int64_t missed() const;
  std::vector<std::uint32_t> unseen_witnesses() const;
  /// The first witness with a cost from that word on, round the end, that some candidate sees.
  std::optional<std::uint32_t> needy_witness(std::size_t from_word) const;

  /// Whether the loss of a guard that is not fixed would part the others.
  bool has_a_weak_link() const;

 private:
  /// For 64 witnesses, how many guards see each: a word for each binary digit.
  using Counts = std::array<std::uint64_t, 12>;

  void count(Candidate candidate, bool adds);
  void take(Candidate candidate);

  const SightTable& table_;
  std::vector<Candidate> free_;
  std::vector<std::uint8_t> taken_;
  std::vector<std::size_t> place_;  ///< In `free_`, unless the candidate has been taken twice.
  std::vector<boost::container::small_vector<Candidate, 6>> linked_;
  std::vector<Counts> counts_;
  std::vector<std::uint64_t> never_;
  std::vector<std::uint64_t> once_;
  std::int64_t unseen_;

  std::int64_t cost_of_once_ = 0;
};

}  // namespace coopguard::devices
