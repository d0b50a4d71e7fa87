// How the counts of pram and proximity grow with n, and what channels add to solving.
//
//   coopguard_growth [POLYGON...]
//
// The files are solved with and without channels.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <vector>

#include "algorithms/catalog.hpp"
#include "bench/timing.hpp"
#include "coopguard/guarding/verifier.hpp"
#include "families/families.hpp"
#include "families/hostile.hpp"
#include "formats/polygon_file.hpp"
#include "geometry/random.hpp"
#include "guarding/solve.hpp"
#include "harness/test_agents.hpp"

namespace coopguard::test {
namespace {

struct Measured {
  RunRecord record;
  double seconds;
};

Measured run_verified(const std::string& algorithm, const Polygon& polygon) {
  const Stopwatch stopwatch;
  const Gallery gallery(polygon);
  const std::size_t agents = find_algorithm(algorithm)->default_agents(polygon);
  RunRecord record = run(gallery, {algorithm, polygon.outer().front(), agents});
  if (!verify(gallery, record.guards).verified()) throw std::logic_error("a run was not verified");
  return {std::move(record), stopwatch.seconds()};
}

void pram_table() {
  fmt::print(
      "\n| n | rounds of `triangulate` | over log2 n | all broadcasts | over n log2 n | seconds "
      "|\n| --- | --- | --- | --- | --- | --- |\n");
  for (const std::size_t vertices : {100U, 300U, 1000U, 3000U, 10000U, 20000U}) {
    const auto [record, seconds] =
        run_verified("pram", generate("random", vertices, vertices / 10, 1));
    const auto rounds = static_cast<double>(
        std::ranges::find(record.phases, "triangulate", &PhaseCounts::name)->rounds);
    const auto broadcasts = static_cast<double>(record.total.broadcasts);
    const auto n = static_cast<double>(vertices);
    fmt::print("| {} | {} | {:.1f} | {} | {:.1f} | {:.2f} |\n", vertices, rounds,
               rounds / std::log2(n), record.total.broadcasts, broadcasts / (n * std::log2(n)),
               seconds);
  }
}

/// A convex polygon has the most lines of sight.
Polygon parabola(std::size_t vertices) {
  Polygon polygon;
  Random random(1);
  for (Coordinate x = 0; polygon.outer().size() < vertices; x += random.between(1, 1000))
    polygon.outer().push_back({x, x * x});
  return polygon;
}

void proximity_table() {
  fmt::print(
      "\n| family | n: rounds, seconds | fitted exponent of rounds |\n| --- | --- | --- |\n");
  for (const std::string family : {"random", "office", "pillars", "convex"}) {
    fmt::print("| {} |", family);
    // With four sizes that double, least squares weighs their logarithms so.
    double exponent = 0;
    std::size_t vertices = family == "convex" ? 25 : 50;
    for (const double weight : {-0.3, -0.1, 0.1, 0.3}) {
      const std::optional<std::size_t> holes =
          family == "random" ? std::optional(vertices / 10) : std::nullopt;
      const auto [record, seconds] =
          run_verified("proximity", family == "convex" ? parabola(vertices)
                                                       : generate(family, vertices, holes, 1));
      fmt::print(" {}: {}, {:.2f}{}", vertices, record.total.rounds, seconds,
                 weight < 0.2 ? ";" : "");
      exponent += weight * std::log2(static_cast<double>(record.total.rounds));
      vertices *= 2;
    }
    fmt::print(" | {:.1f} |\n", exponent);
  }
}

void solve_row(const std::string& name, const Polygon& polygon) {
  const auto solving = [&](Construction construction) -> Work {
    return [&polygon, construction]() -> std::size_t {
      const Gallery gallery(polygon);
      return verify(gallery, solve(gallery, construction).guards()).verified() ? 1 : 0;
    };
  };
  const std::vector<double> seconds =
      fastest_seconds({solving(Construction::triplets), solving(Construction::channels),
                       solving(Construction::fans)},
                      5);
  fmt::print("| {} | {} | {:.3f} | {:.3f} | {:.1f} | {:.4f} | {:.2f} |\n", name,
             hole_count(polygon), seconds[0], seconds[1], seconds[1] / seconds[0], seconds[2],
             seconds[2] / seconds[0]);
}

void benchmark(const std::vector<std::filesystem::path>& paths) {
  fmt::print(
      "| polygon | holes | `solve`, seconds | with `--channels` | ratio | with `--fans` | ratio |\n"
      "| --- | --- | --- | --- | --- | --- | --- |\n");
  for (const auto& path : paths)
    solve_row(path.stem().stem(), read_polygon_file(path).gallery.polygon());
  solve_row("random 10000", generate("random", 10000, std::nullopt, 1));
  solve_row("random 100000", generate("random", 100000, std::nullopt, 1));
  solve_row("rigid copies", rigid_copies(16000, 1));
  pram_table();
  proximity_table();
}

}  // namespace
}  // namespace coopguard::test

int main(int argc, char** argv) {
  return coopguard::test::run_tool([&] { coopguard::test::benchmark({argv + 1, argv + argc}); });
}
