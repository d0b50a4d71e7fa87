// Whole runs on one thread, beside those of the program that COOPGUARD_BASELINE names.

#include <set>

#include "bench/targets.hpp"

namespace coopguard::test {
namespace {

void compare_with_the_baseline(const std::string& algorithm, const std::string& name,
                               const std::optional<fs::path>& polygon, double least,
                               int repetitions) {
  const std::string what =
      fmt::format("`{}` on `{}`: the baseline's time over ours", algorithm, name);
  if (!polygon) return print_row(what, {least, true}, std::nullopt, "the polygon is missing");
  std::set<std::string> digests;
  const auto run_by = [&](const char* program) -> Work {
    return [&, program] {
      const std::size_t size = run_of(
          *polygon, "--threads 1 --out result.json --algorithm " + algorithm, program, false)();
      digests.insert(value_in("result.json", "digest"));
      if (digests.size() > 1) throw std::runtime_error("the digests differ on " + name);
      return size;
    };
  };
  compare(what, {least, true}, run_by(R"("$COOPGUARD_BASELINE")"), run_by("coopguard"),
          repetitions);
}

}  // namespace

void print_baseline_targets(const fs::path& polygons) {
  const char* const maze = "maze_104559_1200_025_001";
  const char* const cheese = "cheese100003";
  compare_with_the_baseline("waves", maze, find_polygon(polygons, maze), 3, 2);
  compare_with_the_baseline("waves", "rooms", generated("rooms", 20'000), 2, 5);
  compare_with_the_baseline("waves", cheese, find_polygon(polygons, cheese), 1.5, 2);
  compare_with_the_baseline("delaunay", cheese, find_polygon(polygons, cheese), 1.3, 5);
  compare_with_the_baseline("delaunay", "straight-comb", generated("straight-comb", 20'000), 2, 3);
}

}  // namespace coopguard::test
