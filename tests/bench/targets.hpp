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

/// A top-level value of a result.
inline std::string value_in(const fs::path& result, const char* key) {
  return std::string(JsonDocument(read_bytes(result)).root().at(key).text());
}

/// Returns its path.
inline fs::path generated(const char* family, int vertices) {
  std::string path = fmt::format("{}-{}.wkt", family, vertices);
  shell(fmt::format("coopguard generate {} --vertices {} --out {}", family, vertices, path));
  return path;
}

/// Prints the time of one work, divided by that of the other.
inline void compare(std::string_view what, Target target, const Work& one, const Work& other,
                    int repetitions) {
  const std::vector<double> seconds = fastest_seconds({other, one}, repetitions);
  print_row(what, target, seconds[1] / seconds[0],
            fmt::format("{:.2f} s and {:.2f} s", seconds[1], seconds[0]));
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
                   const std::string& program = "coopguard", bool writes_result = true) {
  return [=] {
    setenv("POLYGON", polygon.c_str(), 1);
    return shell(fmt::format(R"({} run "$POLYGON" {} {})", program, writes_result ? "--out -" : "",
                             options))
        .size();
  };
}

/// Leaves each result in a file that is named for its number of vertices, such as 1000.json.
inline void compare_sizes(const char* algorithm, const char* family, int smaller, double most_ratio,
                          double most_bytes, int repetitions) {
  const auto run_on = [&](int vertices) -> Work {
    return [vertices, run = run_of(generated(family, vertices),
                                   fmt::format("--threads 1 --algorithm {}", algorithm))] {
      const std::size_t size = run();
      fs::copy_file("output", fmt::format("{}.json", vertices),
                    fs::copy_options::overwrite_existing);
      return size;
    };
  };
  compare(fmt::format("`{}` on `{}`: {} vertices over {}", algorithm, family,
                      fmt::group_digits(10 * smaller), fmt::group_digits(smaller)),
          {most_ratio}, run_on(10 * smaller), run_on(smaller), repetitions);
  print_row("its peak memory then, in bytes a vertex", {most_bytes}, peak_bytes_a_vertex());
}

// The tables. Each takes the folder of the public polygons.
void print_core_targets(const fs::path& polygons);
void print_waves_targets(const fs::path& polygons);
void print_baseline_targets(const fs::path& polygons);
void print_parallel_targets(const fs::path& polygons);
void print_largest_targets(const fs::path& polygons);
void print_adversary_targets(const fs::path& polygons);
void print_device_targets(const fs::path& polygons);
void print_fewest_targets(const fs::path& polygons);
/// Not of targets: it has a head of its own.
void print_fewest_guards(const fs::path& polygons);

}  // namespace coopguard::test
