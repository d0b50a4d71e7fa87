#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "coopguard/guarding/verifier.hpp"
#include "engine/record.hpp"
#include "engine/run_options.hpp"
#include "guarding/channel.hpp"

namespace coopguard {

/// All that is told of a run, besides its polygon. Points are on the grid.
struct RunReport {
  /// Wall time outside the rounds, and in all.
  struct Seconds {
    double total = 0;
    double read = 0;  ///< With triangulating.
    double verify = 0;
    double checkpoint = 0;
  };

  std::string polygon;  ///< Its path.
  std::size_t ranks = 0;
  std::size_t threads = 0;  ///< Of the coordinator.
  std::size_t guard_bound = 0;
  RunOptions options;
  RunRecord record;
  std::vector<Channel> channels;
  Verdict verdict;
  Seconds seconds;
  std::optional<std::size_t> lower_bound;  ///< If the fewest guards were asked for.
  std::uint64_t restarts = 0;
  std::uint64_t coordinator_memory = 0;  ///< Its peak, in bytes.
};

/// What solve --fewest was asked.
struct FewestOptions {
  std::uint64_t effort = 0;
  bool exact = false;
  std::optional<double> time_limit;
};

/// All that is told of a centralized solution.
struct SolveReport {
  std::string polygon;  ///< Its path.
  bool with_channels = false;
  bool vertex_guards = false;
  std::optional<FewestOptions> fewest;
  std::optional<std::size_t> lower_bound;
  std::size_t guard_bound = 0;
  std::vector<RationalPoint> guards;
  std::vector<Channel> channels;
  Verdict verdict;
  RunReport::Seconds seconds;
};

}  // namespace coopguard
