#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "coopguard/geometry/rational_point.hpp"
#include "coopguard/model/annotation.hpp"
#include "emulation/adversary.hpp"
#include "emulation/counts.hpp"

namespace coopguard {

/// Where the rounds' wall time went, in seconds.
struct TimeSplit {
  double coordinator = 0;
  double agents = 0;  ///< The slowest host of each round.
  double communication = 0;
  double overlap =
      0;  ///< Of `agents` with `coordinator`. The wall time is the sum of those three, less this.
  // What no more threads could shorten, of `coordinator` and of `agents`.
  double serial = 0;
  double serial_agents = 0;
};

/// The counts and the times of all rounds under one name.
struct PhaseCounts : Counts {
  std::string name;
  TimeSplit seconds = {};
};

/// What changed in one round; round 0 has the initial states. Agents are named by their index in
/// order of ID, and every list is in that order. The messages last only until the next round.
struct RoundRecord {
  static constexpr std::uint32_t no_convoy = std::numeric_limits<std::uint32_t>::max();

  /// A move of an agent or of a convoy.
  struct Step {
    std::uint32_t who;
    RationalPoint to;
  };

  /// As reply::Fields.
  struct Fields {
    std::string state;
    std::string message;
    std::string notebook;
  };

  std::uint64_t number = 0;
  std::string_view phase;
  std::vector<Step> moves;
  std::vector<Step> convoy_moves;
  /// The agents that were stepped, and the convoy that each is in now.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> convoys;
  std::vector<std::pair<std::uint32_t, std::optional<std::span<const std::uint64_t>>>> lights;
  std::vector<std::pair<std::uint32_t, std::size_t>> states;  ///< Their bits.
  std::vector<Annotation> notes;
  std::vector<std::pair<std::uint32_t, Fields>> watched;

  // Only the reference engine fills the rest.
  std::vector<std::uint32_t> darkened;  ///< Whose light has gone out.
  std::vector<Turn> turns;              ///< Under an adversary, as they were taken.
  std::vector<Step> departures;         ///< Moves that were decided, and are not yet over.
};

/// What the engine observed of a run.
struct RunRecord {
  bool finished = false;  ///< Otherwise it was stopped early.
  unsigned word_bits = 0;
  std::vector<RationalPoint> guards;  ///< The distinct points that live agents occupy, in order.
  std::vector<PhaseCounts> phases;    ///< In order of first appearance.
  PhaseCounts total;
  std::uint64_t digest = 0;
  /// How often an agent was stepped: the cost of emulating, not of the model.
  std::uint64_t steps = 0;
  std::uint64_t host_memory = 0;     ///< The peak of the largest host's process, in bytes.
  std::vector<Annotation> channels;  ///< The annotations of that topic.
  double distance_unit = 1;          ///< What a Distance of 1 is, in grid units.

  std::uint64_t epochs = 0;
  std::vector<Word> crashed = {};  ///< Their IDs, in order.
  /// Apart from their owners' IDs. Only the reference engine counts them.
  std::optional<std::uint64_t> distinct_lights = {};

  double length(Distance distance) const { return static_cast<double>(distance) * distance_unit; }
};

}  // namespace coopguard
