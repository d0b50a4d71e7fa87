#pragma once

#include <array>
#include <optional>

#include "algorithms/phases/store/node_shard.hpp"
#include "coopguard/model/action.hpp"

// Exploring is a depth-first search of a graph that is made as it is searched. The leader goes
// forward (leader.hpp), and the holders remember the way back (holder.hpp).

namespace coopguard::phases {

/// A node that the leader has just found.
template <class Node>
struct Discovery {
  Node node;
  std::array<bool, Node::sides> open{};  ///< Which of its exits lead anywhere.

  std::optional<Door> first_open_door() const {
    for (std::size_t side = 0; side < Node::sides; ++side) {
      if (open[side]) return node.exit(side);
    }
    return std::nullopt;
  }
};

/// Leader: here is a new node. Store it, and say if you hold a node that it borders.
template <class Node>
struct Found {
  Word number = 0;
  Word parent = root;
  Discovery<Node> what;

  Keys keys() const {
    Keys keys{NodeShard<Node>::holder_key(number), what.node.entrance().key()};
    for (std::size_t side = 0; side < Node::sides; ++side) {
      if (what.open[side]) keys.add(what.node.exit(side).reversed().key());
    }
    return keys;
  }
};

/// Holder: these sides of the new node border one of mine. That happens once round each hole.
template <class Node>
struct Taken {
  Word number = 0;
  std::array<std::optional<Word>, Node::sides> sides{};  ///< The numbers of those nodes.

  Keys keys() const { return {NodeShard<Node>::holder_key(number)}; }
};

/// A subtree is finished: go back through the door to this node.
template <class Node>
struct Back {
  Word number = 0;
  Door door;

  Keys keys() const { return {NodeShard<Node>::holder_key(number)}; }
};

/// Holder: this node of mine still has an open door.
struct Cross {
  Word number = 0;
  Door door;
};

/// The root is finished, so every node is found.
struct Explored {};

/// Leaves a node that has no open door.
template <class Node, class Message>
void retreat(Word number, Word parent, const Node& node, Action<Message>& action) {
  if (number == root) {
    action.show(Explored{});
  } else {
    action.show(Back<Node>{parent, node.entrance()});
  }
}

}  // namespace coopguard::phases
