#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "geometry/triangulation/mesh.hpp"
#include "guarding/triplets.hpp"

namespace coopguard {

/// A rooted binary tree of triangles, with the triplet that forms at each. A node keeps its number
/// for life, and a child's is greater than its parent's.
class DualTree {
 public:
  using Node = std::uint32_t;
  static constexpr Node root = 0;

  Node size() const { return static_cast<Node>(nodes_.size()); }
  Node parent(Node node) const { return nodes_[node].parent; }
  /// Across that side, or none.
  Node child(Node node, std::size_t side) const { return nodes_[node].children[side]; }
  std::optional<TriangleCorner> triplet(Node node) const { return nodes_[node].triplet; }

  /// Adds a leaf on a free side, and leaves the triplets to form_triplets().
  Node attach(Node parent, std::size_t side);

  /// The paper's Algorithm 2: all triplets from scratch, in linear time.
  void form_triplets();

  /// The paper's update algorithm. Each keeps the triplets as form_triplets() would make them, in
  /// time at most linear in the leaf's depth. They throw std::invalid_argument for a side that is
  /// taken, or a node that is no leaf.
  Node add_leaf(Node parent, std::size_t side);
  void remove_leaf(Node leaf);

 private:
  struct Entry {
    Node parent = none;
    std::array<Node, 2> children{none, none};
    std::optional<TriangleCorner> triplet = {};
  };

  /// Returns whether that changed if the node is covered, which is all that its parent depends on.
  bool reform(Node node);
  void reform_upward(Node node);

  std::vector<Entry> nodes_{Entry{}};
};

}  // namespace coopguard
