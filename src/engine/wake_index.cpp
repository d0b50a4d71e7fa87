#include "engine/wake_index.hpp"

#include <algorithm>
#include <cassert>

#include "support/parallel.hpp"

namespace coopguard {

void WakeIndex::listen(AgentIndex agent, const Keys& keys, bool follows) {
  NodeId* next = &first_of_agent_[agent];
  for (const Key* key = keys.begin(); key != keys.end(); ++key, next = &node(*next).next_of_agent) {
    if (*next == none) *next = new_nodes(agent, static_cast<std::size_t>(keys.end() - key));
    const Node& old = node(*next);
    if (old.is_used && old.key == *key && old.follows == follows) continue;
    if (old.is_used) unlink(*next);
    link(*next, *key, follows);
  }
  for (NodeId id = *next; id != none && node(id).is_used; id = node(id).next_of_agent) unlink(id);
}

WakeIndex::NodeId WakeIndex::new_nodes(AgentIndex agent, std::size_t count) {
  const auto lock = parallel::lock(allocating_);
  const NodeId first = node_count_;
  for (; count > 0; --count, ++node_count_) {
    // Not cleared, so that a small run touches little of it.
    if (node_count_ % block_size == 0)
      blocks_[node_count_ / block_size] =
          std::make_unique_for_overwrite<std::array<Node, block_size>>();
    node(node_count_) = {
        Key{}, agent & 0x3fffffffU, false, false, none, none, count > 1 ? node_count_ + 1 : none};
  }
  return first;
}

void WakeIndex::link(NodeId id, Key key, bool follows) {
  const std::uint32_t hash = hash_of(key, follows);
  Shard& shard = shards_[shard_of(hash)];
  const auto lock = parallel::lock(shard.lock);
  Node& own = node(id);
  own.key = key;
  own.is_used = true;
  own.follows = follows;
  own.previous_of_key = none;
  own.next_of_key = shard.first_of_key.exchange(hash, id);
  if (own.next_of_key != none) node(own.next_of_key).previous_of_key = id;
}

void WakeIndex::unlink(NodeId id) {
  Node& own = node(id);
  const std::uint32_t hash = hash_of(own.key, own.follows);
  Shard& shard = shards_[shard_of(hash)];
  const auto lock = parallel::lock(shard.lock);
  assert(own.previous_of_key != none || first_of(hash) == id);
  own.is_used = false;
  if (own.next_of_key != none) node(own.next_of_key).previous_of_key = own.previous_of_key;
  if (own.previous_of_key != none) {
    node(own.previous_of_key).next_of_key = own.next_of_key;
  } else {
    shard.first_of_key.exchange(hash, own.next_of_key);
  }
}

Keys WakeIndex::keys_of(AgentIndex agent) const {
  Keys keys;
  for (NodeId id = first_of_agent_[agent]; id != none && node(id).is_used;
       id = node(id).next_of_agent)
    keys.add(node(id).key);
  return keys;
}

bool WakeIndex::listens(AgentIndex agent, Key key) const {
  const Keys keys = keys_of(agent);
  return std::ranges::find(keys, key) != keys.end();
}

bool WakeIndex::has_more_than(std::size_t listeners, Key key) const {
  NodeId id = first_of(hash_of(key, false));
  for (; id != none && listeners > 0; --listeners) id = node(id).next_of_key;
  return id != none;
}

}  // namespace coopguard
