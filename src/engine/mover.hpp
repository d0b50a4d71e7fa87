#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "engine/position_bound.hpp"
#include "support/parallel.hpp"
#include "world/lights.hpp"
#include "world/world.hpp"

namespace coopguard {

/// Checks and collects the moves of a round, and makes them all at once.
class Mover {
 public:
  Mover(World& world, PositionBound bound) : world_(world), bound_(std::move(bound)) {}

  /// Why the move breaks a rule, if it does. Threads may ask for different agents.
  std::optional<AgentFailure> ask(AgentIndex agent, const MoveTarget& target);

  /// Moves the convoys that a light has beckoned, and the agents that asked. Any thread may tell
  /// `note` of a move.
  template <class Visitor>
  void move_all(const Lights& seen, Visitor note) {
    parallel::for_each_index(seen.size(), grain, [&](std::size_t index) {
      const auto light = static_cast<LightIndex>(index);
      if (!seen[light].beckons) return;
      std::vector<Move>& moves = convoy_moves_.local();
      world_.summon_convoys(seen.owner_of(light), seen.location_of(light), moves);
      for (const Move& move : moves) note(move);
      moves.clear();
    });
    parallel::for_each(
        granted_.all(), grain, [&](const Granted& move) { world_.prefetch(move.agent); },
        [&](const Granted& move) {
          note(world_.put(move.agent, move.arrival,
                          {world_.location(move.agent).point, move.heading}));
        });
    granted_.clear();
  }

 private:
  /// A move that keeps the rules.
  struct Granted {
    AgentIndex agent;
    LocatedPoint arrival;
    std::optional<Point> heading;
  };

  World& world_;

  PositionBound bound_;
  parallel::SharedList<Granted> granted_;
  parallel::PerThread<std::vector<Move>> convoy_moves_;
};

}  // namespace coopguard
