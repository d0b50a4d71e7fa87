#include "bench/greedy_planner.hpp"
#include "bench/targets.hpp"
#include "coopguard/coopguard.hpp"
#include "library/floor_data.hpp"

namespace coopguard::test {

namespace {

constexpr double sight = 10;
constexpr double link = 25;

/// The seconds that a call takes, and its result, which must be verified.
std::pair<double, Result> timed(const Floor& floor, const SolveOptions& options) {
  const Stopwatch stopwatch;
  Result result = solve(floor, options);
  if (!result.verified()) throw std::logic_error("the guards are not verified");
  return {stopwatch.seconds(), std::move(result)};
}

/// Returns our guards for 98%, and the greedy planner's.
std::array<std::size_t, 2> compare_with_greedy(const fs::path& path, std::size_t budget) {
  const Floor floor = read_polygon(path);
  const PolygonFile& file = floor.data();
  const auto greedy = [&](double share, std::size_t most) {
    const double unit = file.frame.cell().approximate_x();
    const auto guards =
        to_file(file.frame, plan_greedily(file.gallery, sight / unit, link / unit, share, most));
    return std::pair(guards.size(),
                     verify(floor, guards, {.sight = sight, .link = link}).coverage.value());
  };
  const double fewest_seconds = timed(floor, {.fewest = true}).first;
  const auto [cover_seconds, covering] =
      timed(floor, {.sight = sight, .link = link, .cover = 0.98});
  const auto [budget_seconds, seeing] =
      timed(floor, {.sight = sight, .link = link, .budget = budget});
  const auto [its_guards, its_share] = greedy(0.98, SIZE_MAX);
  const double its_most = greedy(1, budget).second;

  const std::string name =
      fmt::format("`{}/{}`", path.parent_path().filename().string(), path.stem().string());
  print_row(name + ": guards for 98%, over the greedy planner's", {1},
            static_cast<double>(covering.guards.size()) / static_cast<double>(its_guards),
            fmt::format("{} for {:.2f}%, and {} for {:.2f}%", covering.guards.size(),
                        100 * *covering.verdict.coverage, its_guards, 100 * its_share));
  print_row(fmt::format("the share of {} guards, over its share", budget), {1, true},
            *seeing.verdict.coverage / its_most,
            fmt::format("{:.2f}% and {:.2f}%", 100 * *seeing.verdict.coverage, 100 * its_most));
  print_row("the longer of those two times, over `solve --fewest`", {10},
            std::max(cover_seconds, budget_seconds) / fewest_seconds,
            fmt::format("{:.1f} s and {:.1f} s, over {:.1f} s", cover_seconds, budget_seconds,
                        fewest_seconds));
  return {covering.guards.size(), its_guards};
}

}  // namespace

void print_device_targets(const fs::path& polygons) {
  std::array<double, 2> sums{};
  for (const auto& [name, budget] : {std::pair{"map.yaml", 3U},
                                     {"playground.yaml", 3U},
                                     {"depot.yaml", 3U},
                                     {"willow-2010-02-18-0.10.yaml", 82U}}) {
    const std::optional<fs::path> path = find_polygon(polygons, name);
    if (!path) return print_row(name, {1}, std::nullopt, "the map is missing");
    const auto [ours, theirs] = compare_with_greedy(*path, budget);
    sums = {sums[0] + static_cast<double>(ours), sums[1] + static_cast<double>(theirs)};
  }
  print_row("all those guards for 98%, over the greedy planner's", {0.85}, sums[0] / sums[1],
            fmt::format("{} and {}", sums[0], sums[1]));

  // A room of an office is some tens of units wide.
  const auto seconds_on = [](std::uint64_t vertices) {
    return timed(generate("office", {.vertices = vertices}),
                 {.sight = 40, .link = 100, .cover = 0.98})
        .first;
  };
  const double smaller = seconds_on(1000);
  const double larger = seconds_on(10'000);
  print_row("98% of an `office` of 10,000 vertices, over one of 1,000", {13}, larger / smaller,
            fmt::format("{:.1f} s and {:.1f} s", larger, smaller));
}

}  // namespace coopguard::test
