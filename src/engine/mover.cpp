#include "engine/mover.hpp"

#include <fmt/core.h>

namespace coopguard {

void Mover::ask(AgentIndex agent, detail::SymbolicMove symbolic_move, const Lights& seen) {
  if (symbolic_move.kind == detail::SymbolicMove::Kind::to_light)
    symbolic_move.target = index_of(ids_, symbolic_move.target);
  if (std::optional<MoveTarget> target = proximity_->resolve(agent, symbolic_move, seen)) {
    targets_.emplace_back(agent, std::move(*target));
  } else {
    refusals_.push_back({agent, Rule::moves, "it moved to something that is not in its view"});
  }
}

std::span<const Move> Mover::move_all(const Lights& seen) {
  moves_.clear();
  for (const ActiveLight& light : seen.all()) {
    if (light.beckons) world_.summon_convoys(light.owner, light.location, moves_);
  }
  for (const auto& [agent, target] : targets_) {
    const RationalPoint& origin = world_.location(agent).point;
    const RationalPoint& destination = target.destination;
    if (destination == origin) continue;
    if (std::optional<std::string> why = bound_.objection(destination)) {
      refusals_.push_back({agent, Rule::bounded_state, std::move(*why)});
      continue;
    }
    if (std::optional<Move> move = world_.move(agent, target)) {
      moves_.push_back(std::move(*move));
      continue;
    }
    refusals_.push_back(
        {agent, Rule::moves,
         fmt::format("it moved from grid point ({}, {}) to ({}, {}), which it does not see",
                     origin.approximate_x(), origin.approximate_y(), destination.approximate_x(),
                     destination.approximate_y())});
  }
  targets_.clear();
  return moves_;
}

}  // namespace coopguard
