#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <queue>
#include <span>
#include <utility>
#include <vector>

#include "coopguard/model/attention.hpp"
#include "engine/due_set.hpp"
#include "engine/waker.hpp"
#include "world/lights.hpp"
#include "world/world.hpp"

namespace coopguard {

/// Decides who must be stepped in a round. Everyone else sleeps, alone or in a convoy, at no cost.
class Scheduler {
 public:
  /// What the engine keeps of an agent's Attention.
  struct Entry {
    Senses senses = {};
    AgentIndex follows = none;
    Attention::Mode mode = Attention::Mode::awake;
    std::optional<LightFilter> lights = {};
    std::uint64_t alarm = 0;  ///< The round in which its first Countdown ends, if one runs.
  };

  /// Without `sleep`, every agent is due in every round and gets all lights, and there are no
  /// convoys.
  Scheduler(World& world, std::span<const Word> ids, bool sleep);

  /// Records the attention of an agent that is due, whose state has changed.
  void attend(AgentIndex agent, const Attention& attention, std::uint64_t alarm);

  /// Ends a round: lets the agents that were due, at first all of them, go to sleep.
  void end_round();

  /// Begins a round: the agents that are awake, or that a light or an alarm wakes, each out of its
  /// convoy.
  std::span<const AgentIndex> begin_round(const Lights& lights, std::uint64_t round);

  const Entry& entry(AgentIndex agent) const { return entries_[agent]; }
  const Waker& waker() const { return waker_; }
  bool all_halted() const { return halted_ == entries_.size(); }
  bool has_alarms() const { return with_alarm_ > 0; }

 private:
  using Alarm = std::pair<std::uint64_t, AgentIndex>;

  World& world_;
  std::span<const Word> ids_;
  bool sleep_;
  std::vector<Entry> entries_;
  DueSet due_;
  Waker waker_;
  /// One that an agent has since replaced stays here until its round.
  std::priority_queue<Alarm, std::vector<Alarm>, std::greater<>> alarms_;
  std::size_t halted_ = 0;
  std::size_t with_alarm_ = 0;
};

}  // namespace coopguard
