#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "bench/targets.hpp"
#include "formats/polygon_file.hpp"
#include "harness/test_agents.hpp"

namespace coopguard::test {

namespace {

/// Cores that share a cache, or are a virtual machine's, allow less than twice the work.
void compare_threads(const fs::path& polygon, const std::string& algorithm, int repetitions) {
  const std::string options = "--algorithm " + algorithm + " --threads ";
  const Work two_copies = run_of(polygon, options + "1",
                                 R"(sh -c 'coopguard "$@" >other & coopguard "$@" && wait $!' sh)");
  const std::vector<double> seconds = fastest_seconds(
      {run_of(polygon, options + "1"), run_of(polygon, options + "2"), two_copies}, repetitions);
  const double gain = seconds[0] / seconds[1];
  const double allowed = 2 * seconds[0] / seconds[2];
  print_row(
      fmt::format(
          "`{}` on `{}`: the gain of a second thread, over that of running two copies at once",
          algorithm, polygon.stem().stem().string()),
      {0.9, true}, gain / allowed,
      fmt::format("gains of {:.2f} and {:.2f}: {:.2f} s on one thread, {:.2f} s on two, {:.2f} s "
                  "for two copies",
                  gain, allowed, seconds[0], seconds[1], seconds[2]));
}

void report_serial_share(const fs::path& polygon) {
  run_of(polygon, "--algorithm waves --threads 1")();
  const JsonDocument result(read_bytes("output"));
  const auto seconds = [&](const char* key) {
    return std::stod(std::string(result.root().at("seconds").at(key).text()));
  };
  const double rounds =
      seconds("coordinator") + seconds("agents") + seconds("communication") - seconds("overlap");
  print_row("the percentage of its rounds that no more threads or hosts could shorten", {5},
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
  compare_threads(*large, "waves", 3);
  report_serial_share(*large);
  compare_hosts(*large, "waves", {"survey", "wave"});
  const std::string waves = "--algorithm waves --threads 1";
  compare("`waves` there on one thread a process: one process over 2 ranks", {1.3, true},
          run_of(*large, waves), run_of(*large, waves, "mpirun.sh -np 2 coopguard"), 2);
  compare_threads(*medium, "pram", 3);
  compare_hosts(*medium, "pram", {"triangulate"});
  compare("`waves` on `cheese19947`: one process over 2 ranks", {1.2, true}, run_of(*medium, waves),
          run_of(*medium, waves, "mpirun.sh -np 2 coopguard"), 3);
  compare("`delaunay` on `cheese100003`: 1 thread over the default", {1, true},
          run_of(*large, "--threads 1"), run_of(*large, ""), 4);
}

void print_largest_targets(const fs::path& /*polygons*/) {
  compare_sizes("delaunay", "random", 1'000'000, 12, 700, 1);
}

}  // namespace coopguard::test
