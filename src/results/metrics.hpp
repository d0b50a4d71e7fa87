#pragma once

#include <string>
#include <vector>

#include "coopguard/guarding/verifier.hpp"
#include "coopguard/results/metrics_summary.hpp"
#include "emulation/record.hpp"
#include "results/positions.hpp"

namespace coopguard {

/// Verifies the agents' points after each round of a run, from round 0 on.
class Metrics {
 public:
  Metrics(const Gallery& gallery, std::size_t agents, const RationalPoint& start);

  void add(const RoundRecord& round);

  /// CSV, with a row for each round.
  const std::string& table() const { return table_; }
  const MetricsSummary& summary() const { return summary_; }

 private:
  /// Returns how many agents moved.
  std::size_t follow(const RoundRecord& round);

  const Gallery& gallery_;
  Positions positions_;
  std::vector<RationalPoint> before_;  ///< By agent.
  std::size_t points_ = 0;             ///< That live agents are on.
  Verdict verdict_;                    ///< On those.
  std::string table_ = "round,points,moved,broadcasts,components,covered,version\n";
  MetricsSummary summary_;
};

}  // namespace coopguard
