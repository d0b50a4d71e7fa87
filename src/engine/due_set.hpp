#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "world/hidden.hpp"

namespace coopguard {

/// The agents that are stepped in a round. At first it holds all of them.
class DueSet {
 public:
  explicit DueSet(std::size_t agents) : agents_(agents), is_due_(agents, 1) {
    std::iota(agents_.begin(), agents_.end(), 0);
  }

  bool contains(AgentIndex agent) const { return is_due_[agent] != 0; }
  std::span<const AgentIndex> agents() const { return agents_; }

  void add(AgentIndex agent) {
    if (contains(agent)) return;
    is_due_[agent] = 1;
    agents_.push_back(agent);
  }

  /// Asks about each agent once, in order of ID.
  template <class Predicate>
  void keep_if(Predicate stays) {
    if (!std::ranges::is_sorted(agents_)) std::ranges::sort(agents_);
    for (const AgentIndex agent : agents_) is_due_[agent] = stays(agent) ? 1 : 0;
    std::erase_if(agents_, [&](AgentIndex agent) { return !contains(agent); });
  }

 private:
  std::vector<AgentIndex> agents_;
  std::vector<std::uint8_t> is_due_;
};

}  // namespace coopguard
