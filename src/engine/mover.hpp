#pragma once

#include <span>
#include <string>
#include <utility>
#include <vector>

#include "engine/position_bound.hpp"
#include "world/lights.hpp"
#include "world/proximity.hpp"
#include "world/world.hpp"

namespace coopguard {

/// Collects the moves of a round, and makes them all at once.
class Mover {
 public:
  /// A move that breaks a rule.
  struct Refusal {
    AgentIndex agent;
    Rule rule;
    std::string why;
  };

  /// `proximity` is null under depth perception.
  Mover(World& world, Proximity* proximity, std::span<const Word> ids, PositionBound bound)
      : world_(world), proximity_(proximity), ids_(ids), bound_(std::move(bound)) {}

  void ask(AgentIndex agent, RationalPoint destination) {
    targets_.emplace_back(agent, MoveTarget{std::move(destination)});
  }

  /// `seen` are the lights of the round's views.
  void ask(AgentIndex agent, detail::SymbolicMove symbolic_move, const Lights& seen);

  /// Moves the convoys that a light has beckoned, and the agents that asked. Valid until the next
  /// call.
  std::span<const Move> move_all(const Lights& seen);

  std::span<const Refusal> refusals() const { return refusals_; }

 private:
  World& world_;
  Proximity* proximity_;
  std::span<const Word> ids_;
  PositionBound bound_;
  std::vector<std::pair<AgentIndex, MoveTarget>> targets_;
  std::vector<Move> moves_;
  std::vector<Refusal> refusals_;
};

}  // namespace coopguard
