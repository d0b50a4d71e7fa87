#include "guarding/fewest/bounds/vertex_problem.hpp"

#include <algorithm>
#include <map>

#include "geometry/components.hpp"
#include "guarding/fewest/bounds/witnesses.hpp"

namespace coopguard::fewest {

void make_distinct(std::vector<Row>& rows) {
  std::ranges::sort(rows);
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
}

VertexProblem::VertexProblem(const detail::GalleryIndex& index, std::size_t most_beams,
                             std::size_t most_entries)
    : vertices(index.triangulation.vertex_count()) {
  for_each_witness(index, most_beams,
                   [&](const Viewpoint& /*witness*/, const Row& row) { witnesses.push_back(row); });
  make_distinct(witnesses);

  Looker looker(index);
  std::size_t entries = 0;
  for (VertexId vertex = 0; vertex < vertices && entries <= most_entries; ++vertex) {
    const Viewpoint viewpoint = looker.look(index.locator.location_of(vertex));
    graph.push_back(vertices_seen(index.triangulation.mesh(), looker, viewpoint.location));
    entries += graph.back().size();
  }
  if (entries > most_entries) graph = {};
}

std::vector<Row> VertexProblem::separators_round(const Row& witness) const {
  std::vector<std::uint32_t> level_of(vertices, none);
  for (const VertexId vertex : witness) level_of[vertex] = 0;
  std::vector<Row> levels{witness};
  while (!levels.back().empty()) {
    Row next_level;
    for (const VertexId vertex : levels.back()) {
      for (const VertexId other : graph[vertex]) {
        if (level_of[other] != none) continue;
        level_of[other] = static_cast<std::uint32_t>(levels.size());
        next_level.push_back(other);
      }
    }
    levels.push_back(std::move(next_level));
  }

  // A branch's own vertices are witnesses: only guards in it, or in its separator, see them.
  std::vector<Row> separators;
  Components branches(vertices);
  for (std::size_t level = levels.size() - 1; level-- > 0;) {
    for (const VertexId vertex : levels[level + 1]) {
      for (const VertexId other : graph[vertex]) {
        if (level_of[other] > level) branches.join(vertex, other);
      }
    }
    std::map<std::size_t, Row> by_branch;
    for (const VertexId vertex : levels[level]) {
      for (const VertexId other : graph[vertex]) {
        if (level_of[other] <= level) continue;
        Row& row = by_branch[branches.label(other)];
        if (row.empty() || row.back() != vertex) row.push_back(vertex);
      }
    }
    for (auto& [branch, row] : by_branch) {
      std::ranges::sort(row);
      separators.push_back(std::move(row));
    }
  }
  return separators;
}

}  // namespace coopguard::fewest
