#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "emulation/adversary.hpp"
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

  // The rest is for the reference engine alone.
  bool lights_stay = false;
  bool ends_in_silence = false;
  Adversary adversary = {};

  /// Takes over what the algorithm declares.
  void suit(const Program& program) {
    perception = program.perception;
    lights_stay = program.lights_stay;
    ends_in_silence = program.ends_in_silence;
  }
  bool needs_the_reference() const {
    return lights_stay || ends_in_silence || adversary.is_present();
  }
  /// Whether a light can be on in a round in which it was not shown.
  bool lights_outlast_a_round() const {
    return lights_stay || adversary.scheduler != Scheduler::fsync;
  }
  Fleet fleet_in(const Polygon& polygon) const {
    return {polygon, agents, id_seed, perception, adversary.frames.empty() ? 0 : Axes::extra_bits};
  }
};

/// Tells each host the algorithm, and the IDs of its agents. Without `sleep`, hosts share nothing
/// between agents. Throws InputError if one of them lacks the algorithm.
void brief_hosts(Exchange& exchange, const RunSetup& setup, unsigned word_bits,
                 std::span<const std::vector<Word>> ids, bool is_traced);

}  // namespace coopguard
