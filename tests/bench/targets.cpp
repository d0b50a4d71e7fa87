// The tables of the speed targets; targets.sh runs this.
//
//   coopguard_targets POLYGONS SCRATCH TABLE
//
// The public polygons are found by name, anywhere in the first folder. The programs that it starts
// are found on the path.

#include "bench/targets.hpp"

#include <map>

int main(int argc, char** argv) {
  using namespace coopguard::test;
  return run_tool([&] {
    const std::map<std::string, void (*)(const fs::path&)> tables{
        {"core", print_core_targets},         {"waves", print_waves_targets},
        {"baseline", print_baseline_targets}, {"parallel", print_parallel_targets},
        {"largest", print_largest_targets},   {"fewest", print_fewest_targets},
        {"guards", print_fewest_guards},      {"adversaries", print_adversary_targets},
        {"devices", print_device_targets}};
    if (argc != 4 || !tables.contains(argv[3]))
      throw std::invalid_argument(
          "the tables are core, waves, baseline, parallel, largest, fewest, guards, adversaries "
          "and devices");
    const fs::path polygons = fs::absolute(argv[1]);
    fs::current_path(argv[2]);
    if (tables.at(argv[3]) != print_fewest_guards)
      fmt::print("| what | target | measured | from |\n| --- | --- | --- | --- |\n");
    tables.at(argv[3])(polygons);
  });
}
