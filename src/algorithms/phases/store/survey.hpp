#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "algorithms/phases/store/node_shard.hpp"
#include "coopguard/model/action.hpp"

// Reading all that the fleet holds, at one broadcast for each holder.

namespace coopguard::phases {

/// Leader: show your nodes.
struct Survey {
  static Keys keys() { return {key_of(Topic::survey)}; }
};

/// Holder: here they are.
template <class Node>
struct Holdings {
  std::array<std::optional<Node>, NodeShard<Node>::Blocks::slots> nodes;
};

template <class Node, class Message>
void hold(const Survey& /*survey*/, Word /*ordinal*/, NodeShard<Node>& shard,
          Action<Message>& action) {
  if (shard.empty()) return;
  Holdings<Node> holdings;
  for (std::size_t i = 0; i < shard.slots.size(); ++i) {
    if (const auto& record = shard.slots[i]) holdings.nodes[i] = record->node;
  }
  action.show(holdings);
}

template <class Node, class Message>
std::vector<Node> surveyed(std::span<const Light<Message>> lights) {
  std::vector<Node> nodes;
  for (const Light<Message>& light : lights) {
    const auto* holdings = light.template as<Holdings<Node>>();
    if (holdings == nullptr) continue;
    for (const std::optional<Node>& node : holdings->nodes) {
      if (node) nodes.push_back(*node);
    }
  }
  return nodes;
}

}  // namespace coopguard::phases
