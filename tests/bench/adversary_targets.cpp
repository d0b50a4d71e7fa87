#include <cmath>

#include "bench/targets.hpp"
#include "coopguard/coopguard.hpp"

namespace coopguard::test {

namespace {

RunResult healed(const Floor& floor, std::uint64_t seed) {
  RunResult result = run(floor, {.algorithm = "healing",
                                 .threads = 1,
                                 .scheduler = Scheduler::async,
                                 .non_rigid = 1,
                                 .crashes = 3,
                                 .frames = Frames::private_,
                                 .starts = "scattered",
                                 .adversary_seed = seed});
  if (!result.verified()) throw std::logic_error("healing has failed");
  return result;
}

void compare_with_the_reference() {
  constexpr std::uint64_t seeds = 8;
  const Floor office = generate("office", {.vertices = 300});
  std::vector<Work> works{
      [&] { return run(office, {.engine = Engine::reference, .threads = 1}).rounds; }};
  for (std::uint64_t seed = 1; seed <= seeds; ++seed)
    works.emplace_back([&, seed] { return healed(office, seed).epochs; });
  const std::vector<double> seconds = fastest_seconds(works, 2);
  const auto [quickest, slowest] = std::ranges::minmax(std::span(seconds).subspan(1));
  print_row(
      "`healing` on `office` of 300 vertices under all adversaries, over `delaunay` in the "
      "reference engine; the slowest of 8 seeds",
      {50}, slowest / seconds[0],
      fmt::format("{:.1f} to {:.1f} s, and {:.2f} s", quickest, slowest, seconds[0]));
}

void measure_growth(const char* family) {
  constexpr std::uint64_t seeds = 4;
  constexpr std::array<std::uint64_t, 2> sizes{50, 400};
  std::array<double, 2> epochs{};
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    for (std::uint64_t seed = 1; seed <= seeds; ++seed)
      epochs[i] +=
          static_cast<double>(
              healed(generate(family, {.vertices = sizes[i], .seed = seed}), seed).epochs) /
          seeds;
  }
  const auto n_log_n = [](double n) { return n * std::log(n); };
  print_row(
      fmt::format("its epochs on `{}`: their growth from 50 to 400 vertices, over that of n log n",
                  family),
      {1}, epochs[1] / epochs[0] / (n_log_n(sizes[1]) / n_log_n(sizes[0])),
      fmt::format("{:.0f} and {:.0f}, in the mean of 4 seeds", epochs[1], epochs[0]));
}

}  // namespace

void print_adversary_targets(const fs::path& /*polygons*/) {
  compare_with_the_reference();
  for (const char* family : {"office", "random", "pillars"}) measure_growth(family);
}

}  // namespace coopguard::test
