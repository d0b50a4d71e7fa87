// Our looks and triangulation beside CGAL's, and how a run's time grows with n.
//
//   coopguard_bench [POLYGON...]
//
// Without files it takes generated polygons.

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "bench/peers.hpp"
#include "coopguard/guarding/verifier.hpp"
#include "families/families.hpp"
#include "formats/polygon_file.hpp"
#include "guarding/triplets.hpp"
#include "harness/test_agents.hpp"

namespace coopguard::test {
namespace {

struct Case {
  std::string name;
  Gallery gallery;
};

void compare_looks(const Case& item) {
  const auto [cgal, whole, vertices] = time_looks(item.gallery);
  fmt::print("| {} | {:.1f} | {:.1f} | {:.1f} | {:.1f} | {:.1f} |\n", item.name, cgal * 1e6,
             whole * 1e6, cgal / whole, vertices * 1e6, cgal / vertices);
}

void compare_triangulations(const Case& item) {
  const auto [cgal, ours] = time_triangulations(item.gallery.polygon());
  fmt::print("| {} | {} | {:.2f} | {:.2f} | {:.2f} |\n", item.name,
             vertex_count(item.gallery.polygon()), cgal * 1e3, ours * 1e3, ours / cgal);
}

void time_run(const Case& item) {
  const Polygon& polygon = item.gallery.polygon();
  const auto triangles = static_cast<double>(triangle_count(polygon));
  RunRecord record;
  const Work whole_run = [&]() -> std::size_t {
    const Gallery gallery(polygon);
    record =
        run(gallery, {"delaunay", polygon.outer().front(), triplet_bound(triangle_count(polygon))});
    return verify(gallery, record.guards).verified() ? 1 : 0;
  };
  const double seconds = fastest_seconds({whole_run}, 2).front();
  fmt::print("| {} | {} | {:.2f} | {:.2f} | {:.3f} | {:.1f} |\n", item.name,
             triangle_count(polygon), static_cast<double>(record.total.rounds) / triangles,
             static_cast<double>(record.total.broadcasts) / triangles, seconds,
             seconds * 1e6 / triangles);
}

void print_table(const std::vector<Case>& cases, const char* title,
                 const std::vector<const char*>& columns, void (*print_row)(const Case&)) {
  fmt::print("\n{}\n\n| polygon |", title);
  for (const char* column : columns) fmt::print(" {} |", column);
  fmt::print("\n|");
  for (std::size_t i = 0; i <= columns.size(); ++i) fmt::print(" --- |");
  fmt::print("\n");
  std::ranges::for_each(cases, print_row);
}

void benchmark(const std::vector<std::filesystem::path>& paths) {
  std::vector<Case> cases;
  cases.reserve(paths.size());
  for (const auto& path : paths)
    cases.push_back({path.stem().stem(), read_polygon_file(path).gallery});
  if (paths.empty()) {
    for (const char* family : {"random", "office", "pillars"}) {
      for (const std::size_t vertices : {1000U, 10000U, 100000U}) {
        cases.push_back({fmt::format("{} {}", family, vertices),
                         Gallery(generate(family, vertices, std::nullopt, 1))});
      }
    }
  }
  print_table(cases, "A whole look from a vertex, in microseconds",
              {"CGAL", "ours", "CGAL / ours", "its vertices alone", "CGAL / that"}, compare_looks);
  print_table(cases, "Constrained Delaunay triangulation, in milliseconds",
              {"vertices", "CGAL", "ours", "ours / CGAL"}, compare_triangulations);
  print_table(cases, "delaunay in one process: triangulating, emulating and verifying",
              {"triangles", "rounds a triangle", "broadcasts a triangle", "seconds",
               "microseconds a triangle"},
              time_run);
}

}  // namespace
}  // namespace coopguard::test

int main(int argc, char** argv) {
  return coopguard::test::run_tool([&] { coopguard::test::benchmark({argv + 1, argv + argc}); });
}
