#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>

#include "algorithms/phases/store/block_distribution.hpp"
#include "algorithms/phases/store/door.hpp"
#include "guarding/triplets.hpp"

// A search tree, stored across the fleet.
//
// Its nodes are numbered in depth-first preorder. The leader holds the first few, and then each
// ordinal, its own included, holds the next two. So the highest ordinals hold the nodes that a walk
// in reverse preorder is first finished with.
//
// A Node, such as a Triangle, has:
//
//   sides, exit(side), entrance()    its doors
//   leaders_extra                    how many more than two the leader holds
//   first_door(vertex, walls)        the entrance of the root
//   threshold(door, position)        where to go from a position, to pass a door either way
//   junction()                       a threshold of all its exits
//   annotate(is_root, open, action)  tells the observer of it

namespace coopguard::phases {

inline constexpr Word root = 0;

/// What a node's holder knows of one of its exits.
struct Branch {
  bool open = false;                ///< Whether it leads to a node that is not known to be found.
  std::optional<Word> beyond = {};  ///< The number of that node, once it is known.
  bool to_child = false;            ///< Whether that node was entered through it.
  bool child_uncovered = false;
};

/// A node, with its place in the search tree.
template <class Node>
struct Record {
  Node node;
  Word parent = root;
  std::array<Branch, Node::sides> branches = {};
  std::optional<TriangleCorner> post =
      {};  ///< For a triangle: the vertex of the triplet that formed here.
};

/// One agent's share.
template <class Node>
struct NodeShard {
  using Blocks = BlockDistribution<Node::leaders_extra>;

  std::array<std::optional<Record<Node>>, Blocks::slots> slots;

  /// The key that wakes the holder of a node.
  static Key holder_key(Word number) { return key_of(Topic::ordinal, Blocks::ordinal_of(number)); }

  bool empty() const {
    return std::ranges::none_of(slots, [](const auto& held) { return held.has_value(); });
  }

  std::optional<Record<Node>>& slot(Word number) { return slots[Blocks::slot_of(number)]; }

  /// The record of a node if this agent, of the given ordinal, holds it; otherwise null.
  Record<Node>* find(Word ordinal, Word number) {
    if (Blocks::ordinal_of(number) != ordinal) return nullptr;
    std::optional<Record<Node>>& held = slot(number);
    return held ? &*held : nullptr;
  }
};

}  // namespace coopguard::phases
