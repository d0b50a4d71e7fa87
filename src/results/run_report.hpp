#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "coopguard/guarding/verifier.hpp"
#include "coopguard/options/options.hpp"
#include "coopguard/results/metrics_summary.hpp"
#include "emulation/record.hpp"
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

  std::size_t ranks = 0;

  std::size_t guard_bound = 0;
  RunOptions options;  ///< With every default worked out, and the start in the file's units.
  Adversaries adversaries;
  RunRecord record;
  std::vector<Channel> channels;
  Verdict verdict;
  Seconds seconds;
  std::optional<std::size_t> lower_bound;         ///< If the fewest guards were asked for.
  std::optional<std::uint64_t> checkpoint_round;  ///< The last that was kept.
  std::optional<MetricsSummary> metrics;
  std::uint64_t restarts = 0;
  std::uint64_t coordinator_memory = 0;  ///< Its peak, in bytes.
};

/// All that is told of a centralized solution.
struct SolveReport {
  SolveOptions options;
  bool finished = true;
  std::optional<std::size_t> lower_bound;
  std::size_t guard_bound = 0;
  std::vector<RationalPoint> guards;
  std::vector<Channel> channels;
  Verdict verdict;
  RunReport::Seconds seconds;
};

/// What `inspect` finds, besides the polygon itself.
struct Inspection {
  std::string algorithm;
  std::size_t agents = 0;
  std::size_t guard_bound = 0;
  std::optional<std::size_t> depth;
};

}  // namespace coopguard
