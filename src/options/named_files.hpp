#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "coopguard/options/options.hpp"

namespace coopguard {

/// The value of `starts` that names no file.
inline constexpr std::string_view scattered = "scattered";

inline bool reads_its_starts(const RunOptions& options) {
  return !options.starts.empty() && options.starts != scattered;
}

/// Visits the path of each file that these options have read, besides the polygon.
template <class Options, class Visitor>
void for_each_input(Options& options, Visitor visit) {
  if constexpr (requires { options.schedule; }) {
    if (!options.schedule.empty()) visit(options.schedule);
    if (reads_its_starts(options)) visit(options.starts);
  } else {
    for (auto& path : options.fixed.files) visit(path);
    if (!options.forbid.empty()) visit(options.forbid);
  }
}

template <class Options>
std::vector<std::string> inputs_of(const Options& options) {
  std::vector<std::string> paths;
  for_each_input(options, [&](const std::string& path) { paths.push_back(path); });
  return paths;
}

/// Visits the flag and the path of each file that a run writes as it goes.
template <class Visitor>
void for_each_output(const RunOptions& options, Visitor visit) {
  for (const auto& [flag, path] : {std::pair{"--trace", &options.trace},
                                   {"--checkpoint", &options.checkpoint},
                                   {"--metrics", &options.metrics},
                                   {"--save-schedule", &options.save_schedule}}) {
    if (!path->empty()) visit(flag, *path);
  }
}

}  // namespace coopguard
