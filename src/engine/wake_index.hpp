#pragma once

#include <cstdint>
#include <vector>

#include "coopguard/model/keys.hpp"
#include "engine/key_table.hpp"
#include "geometry/hash.hpp"
#include "world/hidden.hpp"

namespace coopguard {

/// Which sleepers each key wakes. Changing an agent's keys takes O(1), however many share them.
class WakeIndex {
 public:
  explicit WakeIndex(std::size_t agents) : first_of_agent_(agents, none) {}

  /// Replaces the agent's keys.
  void listen(AgentIndex agent, const Keys& keys);

  Keys keys_of(AgentIndex agent) const;
  bool listens(AgentIndex agent, Key key) const;
  /// Whether the key may have more listeners than that. It takes no longer than to count so many.
  bool has_more_than(std::size_t listeners, Key key) const;

  template <class Visitor>
  void for_each(Key key, Visitor visit) const {
    for (NodeId node = first_of_key_.find(hash_of(key)); node != none;
         node = nodes_[node].next_of_key) {
      if (nodes_[node].key == key) visit(nodes_[node].agent);
    }
  }

 private:
  using NodeId = std::uint32_t;

  /// One agent listening for one key: in a doubly linked list by key, and a singly linked one by
  /// agent.
  struct Node {
    Key key;
    AgentIndex agent;
    NodeId previous_of_key;
    NodeId next_of_key;
    NodeId next_of_agent;
  };

  /// Keys with one hash share a list.
  static std::uint32_t hash_of(Key key) {
    return static_cast<std::uint32_t>(scramble(static_cast<std::uint64_t>(key)));
  }

  NodeId add(AgentIndex agent, Key key);
  void remove(NodeId id);

  std::vector<Node> nodes_;
  std::vector<NodeId> unused_;
  std::vector<NodeId> first_of_agent_;
  KeyTable first_of_key_;
};

}  // namespace coopguard
