#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "coopguard/model/attention.hpp"
#include "engine/wake_index.hpp"
#include "world/lights.hpp"
#include "world/world.hpp"

namespace coopguard {

/// Decides who must be stepped in a round. Everyone else sleeps, alone or in a convoy, at no cost.
class Scheduler {
 public:
  /// Without `sleep`, every agent is due in every round, and there are no convoys.
  Scheduler(World& world, std::span<const Word> ids, bool sleep);

  /// Records the attention of an agent that is due, whose state has changed.
  void attend(AgentIndex agent, const Attention& attention);

  /// Ends a round: lets the agents that were due, at first all of them, go to sleep.
  void end_round();

  /// Begins a round: the agents that are awake, or that a light wakes, each out of its convoy. The
  /// caller may reorder them.
  std::span<AgentIndex> begin_round(const Lights& lights);

  const Senses& senses(AgentIndex agent) const { return entries_[agent].senses; }
  bool all_halted() const { return halted_ == entries_.size(); }

 private:
  /// What the engine keeps of an agent's Attention.
  struct Entry {
    Senses senses = {};
    AgentIndex follows = none;
    Attention::Mode mode = Attention::Mode::awake;
    bool due = true;
  };

  World& world_;
  std::span<const Word> ids_;
  bool sleep_;
  std::vector<Entry> entries_;
  std::vector<AgentIndex> due_;
  WakeIndex wake_index_;
  std::size_t halted_ = 0;
};

}  // namespace coopguard
