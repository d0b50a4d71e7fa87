#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "bench/targets.hpp"
#include "formats/polygon_file.hpp"
#include "harness/test_agents.hpp"

namespace coopguard::test {

namespace {

void compare_runs(const std::string& what, Target target, const Work& slower, const Work& faster,
                  int repetitions) {
  const std::vector<double> seconds = fastest_seconds({slower, faster}, repetitions);
  print_row(what, target, seconds[0] / seconds[1],
            fmt::format("{:.2f} s and {:.2f} s", seconds[0], seconds[1]));
}

void compare_threads(const fs::path& polygon, const std::string& algorithm, double least,
                     int repetitions) {
  const std::string options = "--algorithm " + algorithm + " --threads ";
  compare_runs(fmt::format("a whole run of `{}` on `{}`: 1 thread over 2", algorithm,
                           polygon.stem().stem().string()),
               {least, true}, run_of(polygon, options + "1"), run_of(polygon, options + "2"),
               repetitions);
}

void report_serial_share(const fs::path& polygon) {
  run_of(polygon, "--algorithm waves --threads 1")();
  const JsonDocument result(read_bytes("output"));
  const auto seconds = [&](const char* key) {
    return std::stod(std::string(result.root().at("seconds").at(key).text()));
  };
  const double rounds =
      seconds("coordinator") + seconds("agents") + seconds("communication") - seconds("overlap");
  print_row("the percentage of its rounds that no more threads or hosts could shorten", {10},
            100 * (seconds("serial") + seconds("serial_agents")) / rounds,
            fmt::format("{:.2f} s in the coordinator and {:.2f} s in agents, of {:.1f} s",
                        seconds("serial"), seconds("serial_agents"), rounds));
}

/// The hosts take turns on one thread of this process, so none ever waits for a core.
void compare_hosts(const fs::path& polygon, const std::string& algorithm,
                   const std::vector<std::string>& phases) {
  const parallel::Team one(1);
  const Gallery gallery = read_polygon_file(polygon).gallery;
  const auto seconds_on = [&](std::size_t hosts) {
    double seconds = 0;
    for (const PhaseCounts& phase :
         run(gallery,
             {algorithm, gallery.polygon().outer().front(), agents_for(algorithm, gallery)}, hosts)
             .phases) {
      if (std::ranges::count(phases, phase.name) > 0) seconds += phase.seconds.agents;
    }
    return seconds;
  };
  const double alone = seconds_on(1);
  const double shared = seconds_on(8);
  print_row(fmt::format("the slowest host of each round, 8 hosts over 1: `{}` in `{}`",
                        fmt::join(phases, "` and `"), algorithm),
            {0.2}, shared / alone, fmt::format("{:.2f} s and {:.2f} s", shared, alone));
}

}  // namespace

void print_parallel_targets(const fs::path& polygons) {
  const std::optional<fs::path> large = find_polygon(polygons, "cheese100003");
  const std::optional<fs::path> medium = find_polygon(polygons, "cheese19947");
  if (!large || !medium) throw std::runtime_error("this table needs cheese100003 and cheese19947");
  compare_threads(*large, "waves", 1.6, 2);
  report_serial_share(*large);
  compare_hosts(*large, "waves", {"survey", "wave"});
  const std::string waves = "--algorithm waves --threads 1";
  compare_runs("`waves` there on one thread a process: one process over 2 ranks", {1.2, true},
               run_of(*large, waves), run_of(*large, waves, "mpirun.sh -np 2"), 2);
  compare_threads(*medium, "pram", 1.5, 3);
  compare_hosts(*medium, "pram", {"triangulate"});
  compare_runs("`waves` on `cheese19947`: one process over 2 ranks", {1.2, true},
               run_of(*medium, waves), run_of(*medium, waves, "mpirun.sh -np 2"), 3);
  compare_runs("`delaunay` on `cheese100003`: 1 thread over the default", {1, true},
               run_of(*large, "--threads 1"), run_of(*large, ""), 4);
}

void print_largest_targets(const fs::path& /*polygons*/) {
  compare_sizes("delaunay", "random", 1'000'000, 12, 700, 1);
}

}  // namespace coopguard::test
