#pragma once

#include "algorithms/phases/explore/messages.hpp"

namespace coopguard::phases {

/// A holder sleeps until a new node touches one of its open doors.
template <class Node>
void listen_at_open_doors(const NodeShard<Node>& shard, Keys& keys) {
  for (const auto& record : shard.slots) {
    for (std::size_t side = 0; record && side < Node::sides; ++side) {
      if (record->branches[side].open) keys.add(record->node.exit(side).key());
    }
  }
}

template <class Node, class Message>
void hold(const Found<Node>& found, Word ordinal, NodeShard<Node>& shard, Action<Message>& action) {
  using Blocks = typename NodeShard<Node>::Blocks;
  const auto& [node, open] = found.what;
  Taken<Node> taken{found.number};
  for (std::size_t slot = 0; slot < shard.slots.size(); ++slot) {
    auto& record = shard.slots[slot];
    for (std::size_t side = 0; record && side < Node::sides; ++side) {
      Branch& branch = record->branches[side];
      if (!branch.open) continue;
      const Door door = record->node.exit(side);
      if (door == node.entrance())
        branch = {.open = false, .beyond = found.number, .to_child = true};
      for (std::size_t its_side = 0; its_side < Node::sides; ++its_side) {
        if (!open[its_side] || door != node.exit(its_side).reversed()) continue;
        branch = {.open = false, .beyond = found.number};
        taken.sides[its_side] = Blocks::number_in(ordinal, slot);
      }
    }
  }
  if (taken.sides != Taken<Node>{}.sides) action.show(taken);

  if (Blocks::ordinal_of(found.number) != ordinal) return;
  Record<Node>& record = shard.slot(found.number).emplace(Record<Node>{node, found.parent});
  for (std::size_t side = 0; side < Node::sides; ++side) record.branches[side].open = open[side];
}

template <class Node, class Message>
void hold(const Taken<Node>& taken, Word ordinal, NodeShard<Node>& shard,
          Action<Message>& /*action*/) {
  Record<Node>* record = shard.find(ordinal, taken.number);
  for (std::size_t side = 0; record != nullptr && side < Node::sides; ++side) {
    if (taken.sides[side]) record->branches[side] = {.open = false, .beyond = taken.sides[side]};
  }
}

template <class Node, class Message>
void hold(const Back<Node>& back, Word ordinal, NodeShard<Node>& shard, Action<Message>& action) {
  const Record<Node>* record = shard.find(ordinal, back.number);
  if (record == nullptr) return;
  for (std::size_t side = 0; side < Node::sides; ++side) {
    if (record->branches[side].open)
      return action.show(Cross{back.number, record->node.exit(side)});
  }
  retreat(back.number, record->parent, record->node, action);
}

}  // namespace coopguard::phases
