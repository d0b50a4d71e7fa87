#pragma once

#include <span>
#include <vector>

#include "guarding/devices/shadows.hpp"

namespace coopguard::devices {

/// Bounds the area that is not seen, in exact arithmetic. A range's circle lies between two
/// polygons with rational sides, which get more sides until the two bounds are close.
class UnseenArea {
 public:
  explicit UnseenArea(const Site& site);

  /// Of the floor: the true share is between these two, which are at most 0.0003 apart.
  struct Bounds {
    Rational least;
    Rational most;
  };
  Bounds share_of(std::span<const Shadow> shadows) const;

  /// Convex pieces that hold all that is not seen of the shadow, and little more.
  std::vector<ConvexPiece> outline_of(const Shadow& shadow) const {
    return beyond(shadow, fewest_steps, true);
  }

 private:
  static constexpr int fewest_steps = 32;

  /// The parts outside a polygon of 4 `steps` sides, which is within the circle or round it.
  std::vector<ConvexPiece> beyond(const Shadow& shadow, int steps, bool is_within) const;

  const Site& site_;
  Integer twice_the_floor_;
};

/// Twice its area.
Integer twice_the_area(const Triangulation& triangulation);

}  // namespace coopguard::devices
