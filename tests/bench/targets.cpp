// The table of the speed targets; targets.sh runs this.
//
//   coopguard_targets POLYGONS SCRATCH
//
// The public polygons are found by name, anywhere in the first folder. The programs that it starts
// are found on the path.

#include <fmt/format.h>

#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <sstream>

#include "bench/peers.hpp"
#include "formats/json_value.hpp"
#include "formats/polygon_file.hpp"
#include "support/text.hpp"

namespace coopguard::test {
namespace {

namespace fs = std::filesystem;

struct Target {
  double value;
  bool is_least = false;
};

void print_row(std::string_view what, Target target, std::optional<double> measured,
               std::string_view detail = "") {
  const bool met =
      measured && (target.is_least ? *measured >= target.value : *measured <= target.value);
  fmt::print(
      "| {} | at {} {} | {} | {} |\n", what, target.is_least ? "least" : "most", target.value,
      measured ? fmt::format("{:.{}f}{}", *measured, *measured < 10 ? 2 : 1, met ? "" : ", MISSED")
               : "not run",
      detail);
  std::fflush(stdout);
}

std::optional<fs::path> find_polygon(const fs::path& folder, std::string_view name) {
  std::error_code absent;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder, absent)) {
    if (entry.path().stem().stem() == name) return entry.path();
  }
  return std::nullopt;
}

/// Fails unless the command succeeds, and so unless a run is verified. Returns its output.
std::string shell(const std::string& command) {
  if (std::system((command + " >output").c_str()) != 0)
    throw std::runtime_error("failed: " + command);
  return read_bytes("output");
}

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
    const LookTimes times = time_looks(read_polygon(*path).gallery);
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
  const Polygon polygon = read_polygon(*path).gallery.polygon();
  const auto [cgal, ours] = time_triangulations(polygon);
  print_row(triangulation, {0.7}, ours / cgal,
            fmt::format("{:.0f} ms and {:.0f} ms", ours * 1e3, cgal * 1e3));

  setenv("POLYGON", path->c_str(), 1);
  const double run =
      fastest_seconds({[] { return shell(R"(coopguard run "$POLYGON")").size(); }}, 3).front();
  print_row("a whole `run` on it, over CGAL's triangulation", {most_for_a_run}, run / cgal,
            fmt::format("{:.2f} s", run));
}

void compare_rounds(int ranks) {
  double emulated = 0;
  double bare = 0;
  std::istringstream(shell(fmt::format("mpirun.sh -np {} coopguard_round", ranks))) >> emulated >>
      bare;
  print_row(fmt::format("a round on {} ranks, over a bare scatter and gather", ranks), {1.5},
            emulated / bare, fmt::format("{:.0f} µs and {:.0f} µs", emulated * 1e6, bare * 1e6));
}

void compare_sizes(const char* family) {
  const auto run_on = [&](int vertices) -> Work {
    shell(fmt::format("coopguard generate {0} --vertices {1} --out {1}.wkt", family, vertices));
    return [=] { return shell(fmt::format("coopguard run {}.wkt --out -", vertices)).size(); };
  };
  const std::vector<double> seconds = fastest_seconds({run_on(100'000), run_on(1'000'000)}, 2);
  print_row(fmt::format("`delaunay` on `{}`: a million vertices over 100,000", family), {13},
            seconds[1] / seconds[0], fmt::format("{:.1f} s and {:.2f} s", seconds[1], seconds[0]));
  const JsonDocument result(read_bytes("output"));
  const auto bytes = static_cast<double>(result.root().at("peak_memory").at("coordinator").count());
  print_row("its peak memory at a million, in bytes a vertex", {1000}, bytes / 1e6);
}

void print_table(const fs::path& polygons) {
  fmt::print("| what | target | measured | from |\n| --- | --- | --- | --- |\n");
  compare_looks(polygons);
  compare_with_triangulation(polygons, "srpg_octa_mc0107884", 20);
  compare_with_triangulation(polygons, "cheese100003", 50);
  compare_with_triangulation(polygons, "maze_104559_1200_025_001", 100);
  for (const int ranks : {33, 65}) compare_rounds(ranks);
  for (const char* family : {"random", "office"}) compare_sizes(family);
}

}  // namespace
}  // namespace coopguard::test

int main(int argc, char** argv) {
  return coopguard::test::run_tool([&] {
    if (argc != 3) throw std::invalid_argument("usage: coopguard_targets POLYGONS SCRATCH");
    const std::filesystem::path polygons = std::filesystem::absolute(argv[1]);
    std::filesystem::current_path(argv[2]);
    coopguard::test::print_table(polygons);
  });
}
