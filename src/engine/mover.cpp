#include "engine/mover.hpp"

namespace coopguard {

std::optional<AgentFailure> Mover::ask(AgentIndex agent, const MoveTarget& target) {
  const RationalPoint& origin = world_.location(agent).point;
  const RationalPoint& destination = target.destination;
  if (destination == origin) return std::nullopt;
  if (std::optional<AgentFailure> failure = bound_.objection(destination)) return failure;
  if (std::optional<LocatedPoint> arrival = world_.locate_in_sight(agent, destination)) {
    granted_.add({agent, std::move(*arrival), target.heading});
    return std::nullopt;
  }
  return AgentFailure::moves_out_of_sight(origin, destination);
}

}  // namespace coopguard
