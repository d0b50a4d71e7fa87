#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "check/hunt.hpp"
#include "options/option.hpp"

namespace coopguard {

/// For check().
struct CheckOptions {
  std::uint64_t polygons = Hunt::usual_polygons;
  std::uint64_t seed = 0;
  std::optional<std::uint64_t> max_rounds = {};
  std::string out = "counterexample";
};

template <>
std::span<const Option<CheckOptions>> options_of();

/// What a check has found, and where it has written any counterexample.
struct CheckReport {
  std::string algorithm;
  HuntResult result;
  std::string polygon = {};
  std::string schedule = {};  ///< If it needs an adversary.
  std::string replay = {};
  std::vector<std::string> commands = {};  ///< For a shell. Where two runs differ, it is both.
};

/// Hunts for a run that fails. Of `run`, it heeds the algorithm, its parameters and the adversary.
/// Throws InputError.
CheckReport check(const RunOptions& run, const CheckOptions& options, const Context& context);

}  // namespace coopguard
