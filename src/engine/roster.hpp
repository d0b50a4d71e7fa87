#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "coopguard/model/attention.hpp"
#include "engine/compact_senses.hpp"
#include "engine/due_set.hpp"
#include "engine/waker.hpp"
#include "support/prefetch.hpp"
#include "world/lights.hpp"
#include "world/world.hpp"

namespace coopguard {

/// Decides who must be stepped in a round. Everyone else sleeps, alone or in a convoy, at no cost.
class Roster {
 public:
  /// What the engine keeps of an agent's Attention.
  struct Entry {
    [[no_unique_address]] CompactSenses senses = {};
    Attention::Mode mode = Attention::Mode::awake;
    AgentIndex follows = none;
    std::optional<LightFilter> lights = {};
    std::uint64_t alarm = 0;  ///< The round in which its first Countdown ends, if one runs.
  };

  /// Without `sleep`, every agent is due in every round and gets all lights, and there are no
  /// convoys.
  Roster(World& world, std::span<const Word> ids, bool sleep);

  /// Records the attention of an agent that is due, whose state has changed. Threads may do so for
  /// different agents.
  void attend(AgentIndex agent, const Attention& attention, std::uint64_t alarm);

  /// Each thread must call it after attend(), before it next leaves its loop.
  void flush() { waker_.flush(); }

  /// Threads may tell of different moves.
  void note_move(const Move& move) {
    if (!move.is_convoy) waker_.note_move(move.who);
  }

  /// Ends a round: lets the agents that were due, at first all of them, go to sleep.
  void end_round();

  /// Begins a round: the agents that are awake, or that a light or an alarm wakes, each out of its
  /// convoy.
  std::span<const AgentIndex> begin_round(const Lights& lights, std::uint64_t round);

  const Entry& entry(AgentIndex agent) const { return entries_[agent]; }
  void prefetch_entry(AgentIndex agent) const { prefetch_memory(&entries_[agent]); }
  void prefetch(AgentIndex agent) const {
    prefetch_entry(agent);
    waker_.prefetch(agent);
  }
  const Waker& waker() const { return waker_; }
  bool all_halted() const { return totals_.halted == entries_.size(); }
  bool has_alarms() const { return totals_.with_alarm > 0; }

 private:
  using Alarm = std::pair<std::uint64_t, AgentIndex>;

  /// Numbers of agents, or changes to them, which wrap round below 0.
  struct Totals {
    std::size_t halted = 0;
    std::size_t with_alarm = 0;
  };

  static bool listens(const Entry& entry);

  World& world_;
  std::span<const Word> ids_;
  bool sleep_;
  std::vector<Entry> entries_;
  DueSet due_;
  Waker waker_;
  /// One that an agent has since replaced stays here until its round.
  std::map<std::uint64_t, std::vector<AgentIndex>> alarms_;
  parallel::SharedList<Alarm> new_alarms_;
  Totals totals_;
  parallel::PerThread<Totals> changes_;
  std::vector<Follower> followers_;
};

}  // namespace coopguard
