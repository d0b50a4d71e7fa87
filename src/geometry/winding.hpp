#pragma once

#include <memory>
#include <optional>

#include "coopguard/geometry/polygon.hpp"
#include "coopguard/geometry/rational_point.hpp"
#include "geometry/box_index.hpp"

namespace coopguard {

/// How often a ring, which may cross itself, winds round points. The ring must outlive it.
class Winding {
 public:
  explicit Winding(const Ring& ring);

  /// Counterclockwise turns count as positive. Nothing for a point on the ring.
  std::optional<int> round(const RationalPoint& point) const;

 private:
  const Ring& ring_;
  std::unique_ptr<BoxIndex> walls_;  ///< Of a long ring.
};

}  // namespace coopguard
