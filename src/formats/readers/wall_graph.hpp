#pragma once

#include <array>
#include <functional>
#include <utility>
#include <vector>

#include "coopguard/support/input_error.hpp"
#include "formats/shapes.hpp"
#include "geometry/triangulation/mesh.hpp"

namespace coopguard {

/// Nodes, and walls between them in any order, to be chained into rings. The reader knows each
/// node by some `place` in its file.
class WallGraph {
 public:
  /// It must throw.
  using Refusal = std::function<void(std::size_t place, const char* why)>;

  explicit WallGraph(Refusal refuse) : refuse_(std::move(refuse)) {}

  std::size_t size() const { return nodes_.size(); }
  bool is_lone(VertexId node) const { return nodes_[node].neighbours[0] == none; }

  void add_node(RationalPoint point, std::size_t place) {
    require_vertex_limit(nodes_.size() + 1);
    nodes_.push_back({std::move(point), place});
  }

  void add_wall(VertexId a, VertexId b) {
    for (const auto& [from, to] : {std::pair{a, b}, {b, a}}) {
      std::array<VertexId, 2>& neighbours = nodes_[from].neighbours;
      if (neighbours[1] != none) refuse_(nodes_[from].place, "this node has more than two edges");
      neighbours[is_lone(from) ? 0 : 1] = to;
    }
  }

  FileRings rings(bool allows_lone_nodes) const {
    FileRings found;
    std::vector<bool> used(nodes_.size());
    for (VertexId first = 0; first < nodes_.size(); ++first) {
      if (used[first] || (allows_lone_nodes && is_lone(first))) continue;
      FileRing& ring = found.emplace_back();
      for (VertexId last = none, at = first; !used[at];) {
        const Node& node = nodes_[at];
        if (node.neighbours[1] == none)
          refuse_(node.place, "this node has fewer than two edges, so its ring is not closed");
        used[at] = true;
        ring.push_back(node.point);
        last = std::exchange(at, node.neighbours[node.neighbours[0] == last ? 1 : 0]);
      }
    }
    return found;
  }

 private:
  struct Node {
    RationalPoint point;
    std::size_t place;
    std::array<VertexId, 2> neighbours{none, none};
  };

  Refusal refuse_;
  std::vector<Node> nodes_;
};

}  // namespace coopguard
