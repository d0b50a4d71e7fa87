#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "coopguard/model/word.hpp"
#include "world/hidden.hpp"

namespace coopguard {

/// Which host has which agent. Blocks of consecutive agents are dealt out in turn: agents that act
/// together tend to have close IDs, so one long block each would leave most hosts idle.
class Distribution {
 public:
  Distribution(std::size_t agents, std::size_t hosts)
      : hosts_(static_cast<AgentIndex>(hosts)),
        block_(static_cast<AgentIndex>(
            std::clamp<std::size_t>(agents / hosts / blocks_a_host, 1, largest_block))) {}

  std::size_t hosts() const { return hosts_; }
  std::uint32_t host_of(AgentIndex agent) const {
    return hosts_ == 1 ? 0 : agent / block_ % hosts_;
  }
  /// Its number on its host. These are in the order of the IDs.
  std::size_t number_of(AgentIndex agent) const {
    return hosts_ == 1 ? agent : agent / block_ / hosts_ * block_ + agent % block_;
  }
  AgentIndex agent_at(std::size_t host, std::size_t number) const {
    return static_cast<AgentIndex>(
        hosts_ == 1 ? number : (number / block_ * hosts_ + host) * block_ + number % block_);
  }

  /// For each host, its agents' IDs.
  std::vector<std::vector<Word>> deal(std::span<const Word> ids) const {
    std::vector<std::vector<Word>> dealt(hosts_);
    for (AgentIndex agent = 0; agent < ids.size(); ++agent)
      dealt[host_of(agent)].push_back(ids[agent]);
    return dealt;
  }

 private:
  static constexpr std::size_t blocks_a_host = 16;
  static constexpr std::size_t largest_block = 64;

  AgentIndex hosts_;
  AgentIndex block_;
};

}  // namespace coopguard
