#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "coopguard/library/context.hpp"
#include "options/option.hpp"

namespace coopguard {

/// For sweep(); see docs/experiments.md.
struct SweepOptions {
  std::optional<std::string> out = {};
  std::optional<std::uint64_t> jobs = {};
  std::string shard = "1/1";
  bool retry = false;
  bool list = false;
  std::optional<std::string> launcher = {};
};

template <>
std::span<const Option<SweepOptions>> options_of();

/// What a sweep has done with the cases of its shard.
struct SweepReport {
  std::size_t cases = 0;
  std::vector<std::string> open;  ///< The names of those that were still to be run.
  std::map<std::string, std::size_t> statuses = {};  ///< How many have each, or "not run".
  std::string table = {};
  std::size_t rows = 0;       ///< Of the table,
  std::size_t all_cases = 0;  ///< and how many it has when all shards are done.
};

/// Runs the cases of an experiment file as child processes, and writes their table. The context is
/// called from several threads. Throws InputError.
SweepReport sweep(const std::string& experiment, const SweepOptions& options,
                  const Context& context);

}  // namespace coopguard
