#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "support/parallel_sort.hpp"
#include "world/hidden.hpp"

namespace coopguard {

/// The agents that are stepped in a round. At first it holds all of them.
class DueSet {
 public:
  explicit DueSet(std::size_t agents) : is_due_(agents, 1) {
    agents_.all().resize(agents);
    std::iota(agents_.all().begin(), agents_.all().end(), 0);
  }

  // Threads may call these two side by side.
  bool contains(AgentIndex agent) const { return parallel::peek(is_due_[agent]) != 0; }
  void add(AgentIndex agent) {
    if (contains(agent)) return;
    if (!parallel::has_company()) {
      is_due_[agent] = 1;
    } else if (std::atomic_ref(is_due_[agent]).exchange(1, std::memory_order_relaxed) != 0) {
      return;
    }
    agents_.add(agent);
  }

  std::size_t size() { return agents_.all().size(); }

  /// In order of ID.
  std::span<const AgentIndex> sorted() {
    parallel::sort(agents_.all());
    return agents_.all();
  }

  /// Asks about each agent once, on any thread, with its place in sorted().
  template <class Prefetch, class Predicate>
  void keep_if(Prefetch prefetch, Predicate stays) {
    std::vector<AgentIndex>& agents = agents_.all();
    parallel::for_each(agents, grain, prefetch, [&](const AgentIndex& agent) {
      is_due_[agent] = stays(agent, static_cast<std::size_t>(&agent - agents.data())) ? 1 : 0;
    });
    std::erase_if(agents, [&](AgentIndex agent) { return is_due_[agent] == 0; });
  }

 private:
  parallel::SharedList<AgentIndex> agents_;
  std::vector<std::uint8_t> is_due_;
};

}  // namespace coopguard
