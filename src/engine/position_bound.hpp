#pragma once

#include <cstddef>
#include <optional>

#include "coopguard/geometry/polygon.hpp"
#include "coopguard/geometry/rational_point.hpp"
#include "emulation/failures.hpp"

namespace coopguard {

/// Bounds a position as a state is bounded. A position lasts from round to round, and others see
/// it, so a point with a huge denominator would be memory and a message of any size.
class PositionBound {
 public:
  /// The start is exempt: no agent chose it.
  PositionBound(const Polygon& polygon, unsigned word_bits, RationalPoint start);

  /// Why no agent may stand on the point, if none may.
  std::optional<AgentFailure> objection(const RationalPoint& point) const;

 private:
  /// A word, or under proximity perception a coordinate if that is wider.
  unsigned unit_bits_;
  RationalPoint start_;
};

}  // namespace coopguard
