#pragma once

#include <fmt/format.h>
#include <cstdlib>
#include <filesystem>
#include <optional>
#include <stdexcept>
#include <string>

#include "bench/timing.hpp"
#include "formats/json_value.hpp"
#include "harness/polygons.hpp"
#include "support/text.hpp"

namespace coopguard::test {

namespace fs = std::filesystem;

/// The most that a figure may be, or the least.
struct Target {
  double value;
  bool is_least = false;
};

inline void print_row(std::string_view what, Target target, std::optional<double> measured,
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

/// Fails unless the command succeeds, and so unless a run is verified. Returns its output.
inline std::string shell(const std::string& command) {
  if (std::system((command + " >output").c_str()) != 0)
    throw std::runtime_error("failed: " + command);
  return read_bytes("output");
}

/// Of the run whose result was the last output.
inline double peak_bytes_a_vertex() {
  const JsonDocument result(read_bytes("output"));
  return static_cast<double>(result.root().at("peak_memory").at("coordinator").count()) /
         static_cast<double>(result.root().at("polygon").at("vertices").count());
}

/// A whole run, with its result or else its summary as the output. The polygon's path may be any
/// text.
inline Work run_of(const fs::path& polygon, const std::string& options,
                   const std::string& launcher = "", bool writes_result = true) {
  return [=] {
    setenv("POLYGON", polygon.c_str(), 1);
    return shell(fmt::format(R"({} coopguard run "$POLYGON" {} {})", launcher,
                             writes_result ? "--out -" : "", options))
        .size();
  };
}

inline void compare_sizes(const char* algorithm, const char* family, int smaller, double most_ratio,
                          double most_bytes, int repetitions) {
  const auto run_on = [&](int vertices) {
    shell(fmt::format("coopguard generate {0} --vertices {1} --out {1}.wkt", family, vertices));
    return run_of(fmt::format("{}.wkt", vertices),
                  fmt::format("--threads 1 --algorithm {}", algorithm));
  };
  const std::vector<double> seconds =
      fastest_seconds({run_on(smaller), run_on(10 * smaller)}, repetitions);
  print_row(fmt::format("`{}` on `{}`: {} vertices over {}", algorithm, family,
                        fmt::group_digits(10 * smaller), fmt::group_digits(smaller)),
            {most_ratio}, seconds[1] / seconds[0],
            fmt::format("{:.1f} s and {:.2f} s", seconds[1], seconds[0]));
  print_row("its peak memory then, in bytes a vertex", {most_bytes}, peak_bytes_a_vertex());
}

// The tables. Each takes the folder of the public polygons.
void print_core_targets(const fs::path& polygons);
void print_waves_targets(const fs::path& polygons);
void print_parallel_targets(const fs::path& polygons);
void print_largest_targets(const fs::path& polygons);
void print_adversary_targets(const fs::path& polygons);
void print_device_targets(const fs::path& polygons);
void print_fewest_targets(const fs::path& polygons);
/// Not of targets: it has a head of its own.
void print_fewest_guards(const fs::path& polygons);

}  // namespace coopguard::test
