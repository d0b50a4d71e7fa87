#include <fmt/ranges.h>

#include <cmath>
#include <sstream>

#include "bench/peers.hpp"
#include "bench/targets.hpp"
#include "formats/polygon_file.hpp"

namespace coopguard::test {

namespace {

void compare_looks(const fs::path& folder) {
  constexpr std::string_view what =
      "a whole look from a vertex: CGAL's time over ours, as a geometric mean";
  constexpr Target target{12, true};
  double product = 1;
  std::vector<std::string> ratios;
  for (const char* name :
       {"cheese2058", "pol06_smoothed", "2p01_smoothed", "srpg_smo_mc0005962", "general_1600_1"}) {
    const std::optional<fs::path> path = find_polygon(folder, name);
    if (!path) return print_row(what, target, std::nullopt, fmt::format("`{}` is missing", name));
    const LookTimes times = time_looks(read_polygon_file(*path).gallery);
    product *= times.cgal / times.whole;
    ratios.push_back(fmt::format("`{}` {:.1f}", name, times.cgal / times.whole));
  }
  print_row(what, target, std::pow(product, 1 / static_cast<double>(ratios.size())),
            fmt::to_string(fmt::join(ratios, ", ")));
}

void compare_with_triangulation(const fs::path& folder, const char* name, double most_for_a_run) {
  const std::string triangulation = fmt::format("triangulating `{}`, over CGAL's time", name);
  const std::optional<fs::path> path = find_polygon(folder, name);
  if (!path) return print_row(triangulation, {0.7}, std::nullopt, "the polygon is missing");
  const Polygon polygon = read_polygon_file(*path).gallery.polygon();
  const auto [cgal, ours] = time_triangulations(polygon);
  print_row(triangulation, {0.7}, ours / cgal,
            fmt::format("{:.0f} ms and {:.0f} ms", ours * 1e3, cgal * 1e3));

  const double run = fastest_seconds({run_of(*path, "--threads 1", "coopguard", false)}, 3).front();
  print_row("a whole `run` on it, on one thread, over CGAL's triangulation", {most_for_a_run},
            run / cgal, fmt::format("{:.2f} s", run));
}

void compare_rounds(int ranks) {
  double emulated = 0;
  double bare = 0;
  std::istringstream(shell(fmt::format("mpirun.sh -np {} coopguard_round", ranks))) >> emulated >>
      bare;
  print_row(fmt::format("a round on {} ranks, over a bare scatter and gather", ranks), {1.5},
            emulated / bare, fmt::format("{:.0f} µs and {:.0f} µs", emulated * 1e6, bare * 1e6));
}

}  // namespace

void print_core_targets(const fs::path& polygons) {
  compare_looks(polygons);
  compare_with_triangulation(polygons, "srpg_octa_mc0107884", 12);
  compare_with_triangulation(polygons, "cheese100003", 16);
  compare_with_triangulation(polygons, "maze_104559_1200_025_001", 20);
  for (const int ranks : {33, 65}) compare_rounds(ranks);
  for (const char* family : {"random", "office"}) {
    compare_sizes("delaunay", family, 100'000, 13, 1000, 2);
    const auto render = [](const std::string& result) -> Work {
      return [=] { return shell("coopguard render " + result + " --out -").size(); };
    };
    compare("`render` of those results", {13}, render("1000000.json"), render("100000.json"), 1);
  }
}

}  // namespace coopguard::test
