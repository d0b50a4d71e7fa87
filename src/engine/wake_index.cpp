#include "engine/wake_index.hpp"

#include <cassert>
#include <utility>

namespace coopguard {

void WakeIndex::listen(AgentIndex agent, const Keys& keys) {
  // Keys mostly change at the end of the list, so keep the nodes up to the first difference.
  NodeId last_kept = none;
  NodeId node = first_of_agent_[agent];
  const Key* key = keys.begin();
  for (; node != none && key != keys.end() && nodes_[node].key == *key; ++key) {
    last_kept = std::exchange(node, nodes_[node].next_of_agent);
  }
  while (node != none) remove(std::exchange(node, nodes_[node].next_of_agent));

  const auto append = [&](NodeId id) {
    (last_kept == none ? first_of_agent_[agent] : nodes_[last_kept].next_of_agent) = id;
    last_kept = id;
  };
  for (; key != keys.end(); ++key) append(add(agent, *key));
  append(none);
}

Keys WakeIndex::keys_of(AgentIndex agent) const {
  Keys keys;
  for (NodeId node = first_of_agent_[agent]; node != none; node = nodes_[node].next_of_agent)
    keys.add(nodes_[node].key);
  return keys;
}

bool WakeIndex::listens(AgentIndex agent, Key key) const {
  NodeId node = first_of_agent_[agent];
  while (node != none && nodes_[node].key != key) node = nodes_[node].next_of_agent;
  return node != none;
}

bool WakeIndex::has_more_than(std::size_t listeners, Key key) const {
  NodeId node = first_of_key_.find(hash_of(key));
  for (; node != none && listeners > 0; --listeners) node = nodes_[node].next_of_key;
  return node != none;
}

WakeIndex::NodeId WakeIndex::add(AgentIndex agent, Key key) {
  if (unused_.empty()) {
    unused_.push_back(static_cast<NodeId>(nodes_.size()));
    nodes_.emplace_back();
  }
  const NodeId id = unused_.back();
  unused_.pop_back();
  const NodeId first = first_of_key_.exchange(hash_of(key), id);
  nodes_[id] = {key, agent, none, first, none};
  if (first != none) nodes_[first].previous_of_key = id;
  return id;
}

void WakeIndex::remove(NodeId id) {
  const Node& node = nodes_[id];
  assert(node.previous_of_key != none || first_of_key_.find(hash_of(node.key)) == id);
  if (node.next_of_key != none) nodes_[node.next_of_key].previous_of_key = node.previous_of_key;
  if (node.previous_of_key != none) {
    nodes_[node.previous_of_key].next_of_key = node.next_of_key;
  } else {
    first_of_key_.exchange(hash_of(node.key), node.next_of_key);
  }
  unused_.push_back(id);
}

}  // namespace coopguard
