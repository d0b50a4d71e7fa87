#include <sys/resource.h>

#include <array>
#include <fstream>

#include "bench/targets.hpp"
#include "formats/writers.hpp"
#include "harness/optima.hpp"

namespace coopguard::test {

namespace {

/// What one whole process of `solve --fewest` came to.
struct Answer {
  double guards;
  double lower_bound;
  double seconds;
  double vertices;
  double holes;
  double theorem;
};

Answer answer_for(const fs::path& polygon, const std::string& options) {
  setenv("POLYGON", polygon.c_str(), 1);
  const Stopwatch stopwatch;
  const std::string output =
      shell(R"(coopguard solve "$POLYGON" --fewest --json 2>notices )" + options);
  const double seconds = stopwatch.seconds();
  const JsonDocument document(output);
  const JsonValue result = document.root();
  const auto number = [](const JsonValue& value) { return static_cast<double>(value.count()); };
  return {static_cast<double>(result.at("guards").elements().size()),
          number(result.at("lower_bound")),
          seconds,
          number(result.at("polygon").at("vertices")),
          number(result.at("polygon").at("holes")),
          number(result.at("guard_bound"))};
}

void compare_with_optima(const fs::path& folder) {
  const std::vector<Optimum> optima = known_optima(folder);
  if (optima.empty())
    return print_row("the known optima", {1}, std::nullopt, "the polygons are missing");
  double fewest = 0;
  for (const Optimum& optimum : optima) fewest += static_cast<double>(optimum.guards);
  struct Kind {
    const char* options;
    double most_ratio;
    double most_seconds;
  };
  for (const auto& [options, most_ratio, most_seconds] :
       {Kind{"", 0.9, 2}, Kind{" --vertex-guards", 1.03, 2},
        Kind{" --vertex-guards --exact", 1, 60}}) {
    Answer total{};
    for (const Optimum& optimum : optima) {
      const Answer answer = answer_for(optimum.path, options);
      total.guards += answer.guards;
      total.lower_bound += answer.lower_bound;
      total.seconds = std::max(total.seconds, answer.seconds);
    }
    print_row(fmt::format("`--fewest{}` on {} small polygons: guards over the fewest on vertices",
                          options, optima.size()),
              {most_ratio}, total.guards / fewest,
              fmt::format("{} and {}; the lower bounds sum to {}", total.guards, fewest,
                          total.lower_bound));
    print_row("the seconds of the slowest", {most_seconds}, total.seconds);
  }
}

void compare_with_run(const fs::path& folder, const char* name) {
  const std::string what = fmt::format("`--fewest` on `{}`: guards over `run`'s", name);
  const std::optional<fs::path> path = find_polygon(folder, name);
  if (!path) return print_row(what, {0.33}, std::nullopt, "the polygon is missing");
  const double run_seconds = fastest_seconds({run_of(*path, "")}, 2).front();
  const auto run_guards =
      static_cast<double>(JsonDocument(read_bytes("output")).root().at("guards").elements().size());
  const Answer answer = answer_for(*path, "");
  print_row(what, {0.33}, answer.guards / run_guards,
            fmt::format("{} and {}", answer.guards, run_guards));
  print_row("its time over `run`'s", {20}, answer.seconds / run_seconds,
            fmt::format("{:.1f} s and {:.2f} s", answer.seconds, run_seconds));
  rusage children{};
  getrusage(RUSAGE_CHILDREN, &children);
  print_row("the peak memory of any process so far, in GB", {2},
            static_cast<double>(children.ru_maxrss) * 1024 / 1e9);
}

void compare_growth(const char* family) {
  const auto seconds_on = [&](int vertices) {
    shell(fmt::format("coopguard generate {} --vertices {} --out grown.wkt", family, vertices));
    return answer_for("grown.wkt", "").seconds;
  };
  const double smaller = seconds_on(10'000);
  const double larger = seconds_on(100'000);
  print_row(fmt::format("`--fewest` on `{}`: 100,000 vertices over 10,000", family), {15},
            larger / smaller, fmt::format("{:.1f} s and {:.2f} s", larger, smaller));
}

}  // namespace

void print_fewest_targets(const fs::path& polygons) {
  compare_with_optima(polygons);
  compare_with_run(polygons, "srpg_octa_mc0107884");
  compare_with_run(polygons, "cheese100003");
  for (const char* family : {"random", "office"}) compare_growth(family);
  std::ofstream("convex.wkt") << to_wkt(convex_polygon(20'000));
  const Answer convex = answer_for("convex.wkt", "");
  print_row("the seconds for a convex polygon of 20,000 vertices", {3}, convex.seconds,
            fmt::format("{} guard", convex.guards));
}

void print_fewest_guards(const fs::path& polygons) {
  fmt::print(
      "| polygon | n | h | (n+h-2)/2 | guards | at least | seconds | on vertices | at least | "
      "seconds |\n| --- | --- | --- | --- | --- | --- | --- | --- | --- | --- |\n");
  std::vector<fs::path> paths;
  for (const Optimum& optimum : known_optima(polygons)) paths.push_back(optimum.path);
  for (const char* name :
       {"depot.yaml", "playground.yaml", "willow-2010-02-18-0.10.yaml", "den312d.map",
        "warehouse-20-40-10-2-2.map", "StSerninH.pol", "general_1600_1", "2p01_smoothed",
        "cheese163", "cheese2058", "cheese19947", "srpg_smo_mc0005962", "maze_2514_250_05_001",
        "srpg_octa_mc0107884", "cheese100003"}) {
    if (const std::optional<fs::path> path = find_polygon(polygons, name)) paths.push_back(*path);
  }
  for (const fs::path& path : paths) {
    const std::array answers{answer_for(path, ""), answer_for(path, "--vertex-guards")};
    fmt::print("| `{}` | {} | {} | {} |",
               (path.extension() == ".json" ? path.stem() : path).stem().string(),
               answers[0].vertices, answers[0].holes, answers[0].theorem);
    for (const Answer& answer : answers)
      fmt::print(" {} | {} | {:.1f} |", answer.guards, answer.lower_bound, answer.seconds);
    fmt::print("\n");
    std::fflush(stdout);
  }
}

}  // namespace coopguard::test
