#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "coopguard/geometry/rational_point.hpp"

namespace coopguard {

/// Where the agents are, for whoever follows a run from what changes in each round. Those changes
/// must be told in the order of the four functions that make them.
class Positions {
 public:
  Positions(std::size_t agents, const RationalPoint& start)
      : agents_(agents, {start, std::nullopt}) {}

  std::size_t size() const { return agents_.size(); }
  std::optional<std::size_t> convoy_of(std::size_t agent) const { return agents_[agent].convoy; }
  RationalPoint of(std::size_t agent) const {
    return convoy_of(agent) ? convoys_.at(*convoy_of(agent)) : agents_[agent].position;
  }

  void leave(std::size_t agent) { move(agent, of(agent)); }
  void move_convoy(std::size_t convoy, const RationalPoint& to) { convoys_[convoy] = to; }
  void move(std::size_t agent, const RationalPoint& to) { agents_[agent] = {to, std::nullopt}; }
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
};

}  // namespace coopguard
