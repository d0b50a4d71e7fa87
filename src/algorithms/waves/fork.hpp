#pragma once

#include <cstdint>
#include <vector>

#include "algorithms/waves/messages.hpp"
#include "coopguard/model/coins.hpp"

namespace coopguard::waves {

/// What a keeper knows of the ways on from its vertex, without seeing its children's signs.
struct WayCounts {
  VacancyCount vacancies;
  Word open_children = 0;
  std::uint64_t total_weight = 0;     ///< Of all ways, in a split by demand,
  std::uint64_t heaviest_weight = 0;  ///< and at most that of the heaviest.
};

/// How many of a crowd's first numbers are sure to take the first way of its Fork; at least 1.
Word count_kept(const Split& split, const WayCounts& ways);

/// The ways on from a vertex, as all members of the crowd there work them out.
///
/// The ways' weights are laid end to end, and that line is cut into one equal stratum for each
/// member. A member draws a point of its own stratum, and takes the way that holds it:
///
///     ways      |------- 0 -------|--- 1 ---|- 2 -|
///     members   |  0  |  1  |  2  |  3  |  4  | 5 |     0 to 2 are kept, and 4 needs its coins
struct Fork {
  /// A vertex to go to.
  struct Way {
    Point vertex;
    bool vacant = false;
    std::uint64_t end = 0;  ///< The sum of the weights up to here.
  };

  const Sign* sign = nullptr;  ///< The one with the Split, if a crowd is leaving.
  std::vector<Way> ways;
  bool musters = false;  ///< Whether the root shows Muster here.

  static Fork of(const View& view);

  const Way& draw(Word number, Coins& coins) const;
};

static_assert(detail::is_immutable<Fork>());

}  // namespace coopguard::waves
