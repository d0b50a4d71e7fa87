#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "coopguard/geometry/rational_point.hpp"
#include "coopguard/model/adversaries.hpp"
#include "geometry/rings.hpp"

namespace coopguard {

/// The adversary cuts a move into so many parts.
inline constexpr std::uint8_t parts_of_a_move = 16;

/// How far an agent gets with its cycle in a round. One that is between cycles begins the next, and
/// one that is that far already does nothing.
struct Turn {
  enum class Kind : std::uint8_t {
    look,   ///< It has looked, and decided.
    light,  ///< It has also set its light.
    pass,   ///< It has also gone some `parts` of its way, and will go on.
    stop,   ///< Its cycle ends there, or as soon after as it may.
    act,    ///< It has finished its cycle.
    crash,
  };

  std::uint32_t agent = 0;
  Kind kind = Kind::act;
  std::uint8_t parts = 0;

  friend bool operator==(const Turn&, const Turn&) = default;
};

/// What happens in a round.
struct Turns {
  std::vector<Turn> listed = {};  ///< In order of agent, and at most one for each.
  bool others_act = true;
};

/// By round. In one that is not listed, all agents act.
using Schedule = std::map<std::uint64_t, Turns>;

/// A private frame maps z to (a + bi) z, after mirroring z in the x axis if it is `mirrored`.
struct Axes {
  Coordinate a = 1;
  Coordinate b = 0;
  bool mirrored = false;

  /// Of |a| + |b|, unless the polygon is so large that its image would not fit the grid.
  static constexpr Coordinate most_stretch = 6;
  /// What a private frame adds to the bits of a coordinate, with its offset.
  static constexpr unsigned extra_bits = 4;

  static Coordinate most_stretch_in(const Polygon& polygon) {
    return std::clamp<Coordinate>(max_coordinate >> coordinate_bits(polygon), 1, most_stretch);
  }

  friend auto operator<=>(const Axes&, const Axes&) = default;
};

/// All that the adversary of a run may do; see docs/adversaries.md. Agents are named by their index
/// in order of ID, and points and lengths are on the grid.
struct Adversary {
  Scheduler scheduler = Scheduler::fsync;
  std::uint64_t seed = 0;
  std::optional<RationalPoint> least_move = {};  ///< Its x is how far a move goes at least.
  std::uint64_t crashes = 0;                     ///< Of agents of its choice,
  std::multimap<std::uint64_t, std::uint32_t> crash_in_round = {};  ///< besides these.
  std::vector<Axes> frames = {};                                    ///< By agent, or none.
  std::vector<RationalPoint> starts = {};                           ///< The same.
  /// Without one, the seed decides the turns. With one, `crash_in_round` lists its crashes.
  std::optional<Schedule> schedule = {};

  std::uint64_t crash_count() const { return crashes + crash_in_round.size(); }
  Adversaries kinds() const {
    return {.scheduler = scheduler,
            .non_rigid = least_move.has_value(),
            .crashes = crash_count() > 0,
            .private_frames = !frames.empty(),
            .scattered_starts = !starts.empty()};
  }
  bool is_present() const { return kinds() != Adversaries{}; }

  /// Follows this schedule from now on.
  void follow(Schedule given) {
    crashes = 0;
    crash_in_round.clear();
    for (const auto& [round, turns] : given) {
      for (const Turn& turn : turns.listed) {
        if (turn.kind == Turn::Kind::crash) crash_in_round.emplace(round, turn.agent);
      }
    }
    schedule = std::move(given);
  }
};

}  // namespace coopguard
