#pragma once

#include <cstdint>

#include "coopguard/model/word.hpp"

namespace coopguard::waves {

/// The pairs of a keeper and a vacancy that it sees, in some part of the tree.
struct Demand {
  DoubleWord pairs = {};
  Word least_depth = 0;        ///< Of a keeper in a pair.
  DoubleWord shallowest = {};  ///< The pairs at that depth.

  static Demand of(std::uint64_t vacancies, Word depth) {
    return {{vacancies}, depth, {vacancies}};
  }

  bool any() const { return pairs.value > 0; }

  Demand& operator+=(const Demand& more) {
    if (!more.any()) return *this;
    if (!any() || more.least_depth < least_depth) {
      least_depth = more.least_depth;
      shallowest = {};
    }
    if (more.least_depth == least_depth) shallowest.value += more.shallowest.value;
    pairs.value += more.pairs.value;
    return *this;
  }
};

/// What the crowds of a wave carry.
struct Wave {
  Word moves_left = 0;
  Word least_depth = 0;  ///< Of the whole tree's demand.
  /// The weight of a pair at that depth. Any other has weight 1.
  DoubleWord boost = {};
  bool undivided = false;  ///< The reserve stays one crowd, and searches depth first.

  std::uint64_t weight(const Demand& demand) const {
    const std::uint64_t boosted = demand.least_depth == least_depth ? demand.shallowest.value : 0;
    return demand.pairs.value - boosted + boosted * boost.value;
  }
};

}  // namespace coopguard::waves
