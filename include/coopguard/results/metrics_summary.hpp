#pragma once

#include <cstdint>
#include <optional>

namespace coopguard {

/// What a run's metrics add up to.
struct MetricsSummary {
  /// The first round after which the agents saw everything and were connected, if there is one.
  std::optional<std::uint64_t> first_guarded = {};
  std::uint64_t rounds_disconnected = 0;
};

}  // namespace coopguard
