#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace coopguard::devices {

/// A graph, by the neighbours of each node.
using Graph = std::vector<std::vector<std::uint32_t>>;

/// For each node, whether its component falls apart without it. By Hopcroft and Tarjan's search,
/// which here keeps its own stack.
inline std::vector<bool> cut_vertices(const Graph& graph) {
  struct Visit {
    std::uint32_t node;
    std::size_t next = 0;
  };
  std::vector<bool> is_cut(graph.size());
  std::vector<std::uint32_t> order(graph.size());
  std::vector<std::uint32_t> low(graph.size());
  std::uint32_t count = 0;
  std::vector<Visit> path;
  for (std::uint32_t root = 0; root < graph.size(); ++root) {
    if (order[root] != 0) continue;
    order[root] = low[root] = ++count;
    std::size_t subtrees = 0;
    for (path.push_back({root}); !path.empty();) {
      const std::uint32_t node = path.back().node;
      if (path.back().next < graph[node].size()) {
        const std::uint32_t other = graph[node][path.back().next++];
        if (order[other] == 0) {
          order[other] = low[other] = ++count;
          path.push_back({other});
        }
        low[node] = std::min(low[node], order[other]);
        continue;
      }
      path.pop_back();
      if (path.empty()) break;
      const std::uint32_t parent = path.back().node;
      low[parent] = std::min(low[parent], low[node]);
      if (low[node] >= order[parent] && (parent != root || ++subtrees > 1)) is_cut[parent] = true;
    }
  }
  return is_cut;
}

}  // namespace coopguard::devices
