#include "engine/mover.hpp"

#include <fmt/format.h>

namespace coopguard {

std::optional<Mover::Refusal> Mover::ask(AgentIndex agent, detail::SymbolicMove symbolic_move,
                                         const Lights& seen) {
  if (symbolic_move.kind == detail::SymbolicMove::Kind::to_light)
    symbolic_move.target = index_of(ids_, symbolic_move.target);
  if (const std::optional<MoveTarget> target = proximity_->resolve(agent, symbolic_move, seen))
    return ask(agent, *target);
  return Refusal{Rule::moves, "it moved to something that is not in its view"};
}

std::optional<Mover::Refusal> Mover::ask(AgentIndex agent, const MoveTarget& target) {
  const RationalPoint& origin = world_.location(agent).point;
  const RationalPoint& destination = target.destination;
  if (destination == origin) return std::nullopt;
  if (std::optional<std::string> why = bound_.objection(destination))
    return Refusal{Rule::bounded_state, std::move(*why)};
  if (std::optional<LocatedPoint> arrival = world_.locate_in_sight(agent, destination)) {
    granted_.add({agent, std::move(*arrival), target.heading});
    return std::nullopt;
  }
  return Refusal{Rule::moves,
                 fmt::format("it moved from grid point ({}, {}) to ({}, {}), which it does not see",
                             origin.approximate_x(), origin.approximate_y(),
                             destination.approximate_x(), destination.approximate_y())};
}

}  // namespace coopguard
