#include "guarding/fewest/bounds/lower_bound.hpp"

#include <algorithm>

#include "geometry/random.hpp"
#include "guarding/fewest/bounds/cell_bound.hpp"
#include "guarding/fewest/bounds/vertex_problem.hpp"

namespace coopguard::fewest {
namespace {

std::size_t bound_on_vertices(const detail::GalleryIndex& index, std::size_t most_beams) {
  const VertexProblem problem(index, most_beams, most_beams);
  std::vector<Row> rows = problem.witnesses;
  if (!problem.graph.empty()) {
    std::size_t entries = 0;
    for (const Row& neighbours : problem.graph) entries += neighbours.size();
    constexpr std::size_t most_searches = 256;
    Random random(0);
    for (std::size_t i = 0; i < std::min(most_searches, 4 * most_beams / entries); ++i) {
      for (Row& row : problem.separators_round(problem.graph[random.below(problem.vertices)]))
        rows.push_back(std::move(row));
    }
    make_distinct(rows);
  }
  std::size_t entries = 1;
  for (const Row& row : rows) entries += row.size();
  Packing packing;
  packing.improve(rows, problem.vertices,
                  std::clamp<std::size_t>(64 * most_beams / entries, 48, 600));
  return packing.bound(rows);
}

}  // namespace

std::size_t lower_bound(const FineGallery& fine, const Request& request, std::size_t found) {
  if (found == 1) return 1;
  // Effort buys memory here, so it counts only up to a limit.
  const std::size_t bought = 50'000 * std::min<std::size_t>(request.effort, 200);
  const std::size_t most_beams =
      bought + std::size_t{40} * fine.index().triangulation.vertex_count();
  if (request.vertex_guards)
    return std::max<std::size_t>(1, bound_on_vertices(fine.index(), most_beams));
  const auto by_cells = [&](WitnessSource witnesses) {
    return bound_by_cells(fine.index(), most_beams, 4 * most_beams + 2 * bought, found, witnesses);
  };
  const std::size_t bound = std::max<std::size_t>(1, by_cells(for_each_witness));
  // So weak a bound is a sign of long aisles, where witnesses see so much that the work runs out.
  return 3 * bound < found ? std::max(bound, by_cells(for_each_lone_witness)) : bound;
}

}  // namespace coopguard::fewest
