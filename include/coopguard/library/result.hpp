#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "coopguard/guarding/verifier.hpp"
#include "coopguard/results/metrics_summary.hpp"

namespace coopguard {

namespace detail {
struct ResultData;
}

/// Guards, and what is known of them. Points are in the floor's units.
struct Result {
  std::vector<RationalPoint> guards;
  Verdict verdict;
  std::size_t guard_bound = 0;                     ///< The theorem's.
  std::optional<std::size_t> lower_bound;          ///< If the fewest were asked for.
  bool finished = false;                           ///< Otherwise it was stopped early.
  std::shared_ptr<const detail::ResultData> data;  ///< Internal.

  /// After `simplify`, `clearance` or `min_hole`: the verdict on the floor as it was without them.
  std::optional<Verdict> on_unchanged_floor = {};

  bool verified() const { return verdict.verified(); }
};

/// Also what the engine has counted; see docs/model.md.
struct RunResult : Result {
  std::string algorithm;
  std::uint64_t agents = 0;
  std::uint64_t rounds = 0;
  std::uint64_t broadcasts = 0;
  double distance = 0;
  unsigned word_bits = 0;
  std::uint64_t peak_state_bits = 0;
  std::uint64_t peak_light_bits = 0;
  std::uint64_t digest = 0;
  std::optional<MetricsSummary> metrics;  ///< If they were asked for.
  std::uint64_t epochs = 0;
  std::vector<std::uint64_t> crashed;            ///< Their IDs.
  std::optional<std::uint64_t> distinct_lights;  ///< Only the reference engine counts them.
};

/// The result file, as the call returned it. It also has the phases, the times and the channels.
std::string to_json(const Result& result);

}  // namespace coopguard
