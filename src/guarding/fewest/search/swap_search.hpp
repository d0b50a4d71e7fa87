#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "geometry/random.hpp"

namespace coopguard::fewest {

/// Local search for a connected set of candidates that sees some witnesses. It knows no geometry.
///
/// A step swaps one chosen candidate for another. Each need that is then unmet gains weight, and so
/// steers the next swaps. A witness needs a chosen candidate that sees it. Connection is made into
/// needs of the same kind: the candidates are ranked outward from one of the first set, and each
/// chosen one but the lowest needs a chosen neighbour of lower rank.
class SwapSearch {
 public:
  using Candidate = std::uint32_t;
  /// It is asked once, and only of a candidate that is chosen.
  using Neighbours = std::function<std::vector<Candidate>(Candidate)>;

  /// The first `fixed` candidates are always chosen. With the next `free` they are the first set,
  /// which should be connected.
  SwapSearch(std::size_t candidates, std::size_t fixed, std::size_t free, Neighbours neighbours,
             Random& random);

  void add_witness(std::vector<Candidate> viewers);

  /// Swaps among sets of that size, until all needs are met or the steps are used up.
  bool find(std::size_t size, std::int64_t& steps);

  /// Without the fixed ones.
  std::span<const Candidate> chosen() const { return chosen_; }

 private:
  /// Need i is that of candidate i for a neighbour. Those of the witnesses follow.
  using NeedId = std::uint32_t;
  using Weight = std::int64_t;

  struct Need {
    std::uint32_t count = 0;  ///< Of the chosen candidates that meet it,
    Candidate sum = 0;        ///< and their sum, which names a lone one.
    std::uint32_t weight = 1;
    bool is_active = false;
  };

  void rank_candidates(std::size_t first_set);
  void choose(Candidate candidate);
  void release(Candidate candidate);
  void book(NeedId id, int sign);
  NeedId lowest_unmet() const;
  Candidate cheapest(Candidate spared) const;
  Candidate best_for(NeedId id) const;
  Weight own_need(Candidate candidate) const {
    return needs_[candidate].count == 0 ? needs_[candidate].weight : 0;
  }

  Neighbours neighbours_;
  Random& random_;
  std::uint64_t step_ = 0;
  std::vector<Candidate> chosen_;

  std::vector<Need> needs_;
  std::vector<std::vector<Candidate>> met_by_;  ///< For each need.
  std::vector<NeedId> unmet_;

  // For each candidate:
  std::vector<std::vector<NeedId>> meets_;
  std::vector<std::uint64_t> rank_;
  std::vector<bool> has_neighbours_;
  std::vector<Weight> gain_;              ///< Of the unmet needs that it would meet.
  std::vector<Weight> loss_;              ///< Of the needs that it alone meets.
  std::vector<std::uint64_t> free_from_;  ///< The step from which it may change again.
};

}  // namespace coopguard::fewest
