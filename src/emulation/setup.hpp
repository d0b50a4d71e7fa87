#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "emulation/fleet.hpp"
#include "host/exchange.hpp"

namespace coopguard {

/// All that decides a run, besides the polygon, and the options that only limit or speed it. The
/// library works it out from the user's RunOptions.
struct RunSetup {
  std::string algorithm;
  RationalPoint start;  ///< On the grid.
  std::uint64_t agents = 1;
  std::optional<std::uint64_t> id_seed = {};
  bool sleep = true;
  std::optional<std::uint64_t> max_rounds = {};
  Perception perception = Perception::depth;
  std::uint64_t seed = 0;
  std::vector<Word> parameters = {};  ///< As in RunSettings.
  std::vector<Word> watched = {};     ///< IDs, in order.

  Fleet fleet_in(const Polygon& polygon) const { return {polygon, agents, id_seed, perception}; }
};

/// Tells each host the algorithm, and the IDs of its agents. Without `sleep`, hosts share nothing
/// between agents. Throws InputError if one of them lacks the algorithm.
void brief_hosts(Exchange& exchange, const RunSetup& setup, unsigned word_bits,
                 std::span<const std::vector<Word>> ids, bool is_traced);

}  // namespace coopguard
