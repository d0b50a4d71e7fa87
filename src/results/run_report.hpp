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
#include "guarding/yield.hpp"

namespace coopguard {

/// The guards, on the floor as it was before it was simplified, shrunk or rid of holes.
struct UnchangedFloor {
  std::optional<Verdict> verdict;  ///< In the file's units.
  std::string error = {};          ///< Without a verdict: why that floor cannot be used.
};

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
  std::optional<UnchangedFloor> unchanged;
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
  std::optional<UnchangedFloor> unchanged;
  RunReport::Seconds seconds;
  // For devices, as in devices::Placed.
  std::optional<RationalPoint> unreachable;
  std::vector<Yield> yields;
};

/// All that is told of guards that were given.
struct VerifyReport {
  std::vector<RationalPoint> guards;  ///< With the fixed ones.
  Verdict verdict = {};
  std::optional<UnchangedFloor> unchanged = {};
};

/// What `inspect` finds, besides the polygon itself.
struct Inspection {
  std::string algorithm;
  std::size_t agents = 0;
  std::size_t guard_bound = 0;
  std::optional<std::size_t> depth;
};

}  // namespace coopguard
