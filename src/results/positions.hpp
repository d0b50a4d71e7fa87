#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "coopguard/geometry/rational_point.hpp"
#include "emulation/record.hpp"

namespace coopguard {

/// Where the agents are, for whoever follows a run from what changes in each round.
class Positions {
 public:
  Positions(std::size_t agents, const RationalPoint& start)
      : agents_(agents, {start, std::nullopt}) {}

  std::size_t size() const { return agents_.size(); }
  RationalPoint of(std::size_t agent) const {
    const auto& [position, convoy] = agents_[agent];
    return convoy ? convoys_.at(*convoy) : position;
  }

  /// Those of the live agents, each with how many are on it.
  std::map<RationalPoint, std::size_t> occupied() const {
    std::map<RationalPoint, std::size_t> crowds;
    for (std::size_t agent = 0; agent < size(); ++agent) {
      if (!crashed_.contains(agent)) ++crowds[of(agent)];
    }
    return crowds;
  }
  const std::set<std::size_t>& crashed() const { return crashed_; }

  /// All the changes of a round, as an engine reports them.
  void follow(const RoundRecord& round) {
    for (const auto& [agent, convoy] : round.convoys) {
      if (agents_[agent].convoy != convoy) leave(agent);
    }
    for (const auto& [convoy, to] : round.convoy_moves) move_convoy(convoy, to);
    for (const auto& [agent, to] : round.moves) move(agent, to);
    for (const auto& [agent, convoy] : round.convoys) {
      if (convoy != RoundRecord::no_convoy) join(agent, convoy);
    }
    for (const Turn& turn : round.turns) {
      if (turn.kind == Turn::Kind::crash) crash(turn.agent);
    }
  }

  // One by one, as a trace has them. Those of a round must come in this order.
  void leave(std::size_t agent) { move(agent, of(agent)); }
  void move_convoy(std::size_t convoy, const RationalPoint& to) { convoys_[convoy] = to; }
  void move(std::size_t agent, const RationalPoint& to) { agents_[agent] = {to, std::nullopt}; }
  void crash(std::size_t agent) { crashed_.insert(agent); }
  void join(std::size_t agent, std::size_t convoy) {
    move_convoy(convoy, of(agent));
    agents_[agent].convoy = convoy;
  }

 private:
  struct Agent {
    RationalPoint position;
    std::optional<std::size_t> convoy;
  };

  std::vector<Agent> agents_;
  std::map<std::size_t, RationalPoint> convoys_;
  std::set<std::size_t> crashed_;
};

}  // namespace coopguard
