#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <mutex>
#include <vector>

#include "coopguard/model/keys.hpp"
#include "engine/key_table.hpp"
#include "geometry/hash.hpp"
#include "support/prefetch.hpp"
#include "world/hidden.hpp"

namespace coopguard {

/// Which sleepers each key wakes, with those that follow someone listed apart. Changing an agent's
/// keys takes O(1), however many share them.
class WakeIndex {
 public:
  explicit WakeIndex(std::size_t agents)
      : first_of_agent_(agents, none), blocks_(agents * Keys::capacity / block_size + 1) {}

  /// Replaces the agent's keys. Threads may do so for different agents, while none asks anything.
  void listen(AgentIndex agent, const Keys& keys, bool follows);

  void prefetch(AgentIndex agent) const { prefetch_memory(&first_of_agent_[agent]); }
  void prefetch_keys(AgentIndex agent) const {
    const NodeId id = first_of_agent_[agent];
    if (id == none) return;
    // Its first few mostly lie together.
    for (NodeId ahead = 0; ahead < 6; ahead += 2)
      prefetch_memory(&node(std::min<NodeId>(id + ahead, id | (block_size - 1))));
  }

  Keys keys_of(AgentIndex agent) const;
  bool listens(AgentIndex agent, Key key) const;
  /// Whether more agents than that may listen and follow nobody. It takes no longer than to count
  /// so many.
  bool has_more_than(std::size_t listeners, Key key) const;

  template <class Visitor>
  void for_each(Key key, bool follows, Visitor visit) const {
    for (NodeId id = first_of(hash_of(key, follows)); id != none; id = node(id).next_of_key) {
      if (node(id).key == key) visit(node(id).agent);
    }
  }

 private:
  using NodeId = std::uint32_t;

  /// One agent listening for one key: in a doubly linked list by key, and a singly linked one by
  /// agent. An agent keeps the nodes that it no longer uses, at the end of its list.
  struct Node {
    Key key;
    AgentIndex agent : 30;
    bool is_used : 1;
    bool follows : 1;
    NodeId previous_of_key;
    NodeId next_of_key;
    NodeId next_of_agent;
  };

  /// A part of the keys. Its lock is for its table, and for the links by key of its nodes.
  struct alignas(128) Shard {
    KeyTable first_of_key;
    std::mutex lock;
  };

  static constexpr std::size_t block_size = 4096;
  static constexpr unsigned shard_bits = 6;

  /// Keys with one hash share a list. The two hashes of a key are neighbours in one table.
  static std::uint32_t hash_of(Key key, bool follows) {
    return static_cast<std::uint32_t>(2 * scramble(static_cast<std::uint64_t>(key))) +
           (follows ? 1 : 0);
  }
  static std::size_t shard_of(std::uint32_t hash) { return hash >> (32 - shard_bits); }

  NodeId first_of(std::uint32_t hash) const {
    return shards_[shard_of(hash)].first_of_key.find(hash);
  }
  Node& node(NodeId id) const { return (*blocks_[id / block_size])[id % block_size]; }
  NodeId new_nodes(AgentIndex agent, std::size_t count);
  void link(NodeId id, Key key, bool follows);
  void unlink(NodeId id);

  std::vector<NodeId> first_of_agent_;
  std::vector<std::unique_ptr<std::array<Node, block_size>>> blocks_;
  NodeId node_count_ = 0;
  std::mutex allocating_;
  std::array<Shard, std::size_t{1} << shard_bits> shards_;
};

}  // namespace coopguard
