#pragma once

#include <algorithm>
#include <cstdlib>
#include <optional>

#include "coopguard/geometry/look.hpp"
#include "coopguard/geometry/predicates.hpp"

// The two kinds of viewpoint that the expansion is compiled for. An eye turns a grid point into a
// bearing, and turn(a, b) is +1 if b is less than a half turn counterclockwise of a. lean() is any
// integer of that sign.

namespace coopguard {

/// The predicates of a look from a grid point, in 128-bit integers.
class GridEye {
 public:
  explicit GridEye(const RationalPoint& position) : position_(position.floor()) {}
  Point bearing(Point point) const { return point - position_; }
  static int turn(Point a, Point b) { return detail::sign(lean(a, b)); }
  static detail::Int128 lean(Point a, Point b) { return detail::cross(a, b); }

 private:
  Point position_;
};

/// The predicates of a look from any other point.
class RationalEye {
 public:
  explicit RationalEye(const RationalPoint& position) : position_(position) {}
  static Point bearing(Point point) { return point; }
  int turn(Point a, Point b) const { return orientation(position_, a, b); }
  int lean(Point a, Point b) const { return turn(a, b); }

 private:
  const RationalPoint& position_;
};

/// A look's limits, as tests on points and on bearings.
template <class Eye>
class FieldOfView {
 public:
  static constexpr bool is_limited = true;

  FieldOfView(const RationalPoint& position, const LookLimits& limits) : eye_(position) {
    if (limits.range) {
      const Coordinate range = std::clamp(*limits.range, Coordinate{0}, max_magnitude);
      low_ = position.ceil() - Point{range, range};
      high_ = position.floor() + Point{range, range};
    }
    if (limits.cone && is_proper(position, *limits.cone)) {
      cone_ = {eye_.bearing(limits.cone->right), eye_.bearing(limits.cone->left)};
      reflex_ = eye_.turn(cone_->right, cone_->left) < 0;
    }
  }

  /// A bit for each side of the range's box that the point lies beyond. A segment whose ends share
  /// a bit misses the box.
  unsigned overshoot(Point point) const {
    return (point.x < low_.x ? 1U : 0U) | (point.x > high_.x ? 2U : 0U) |
           (point.y < low_.y ? 4U : 0U) | (point.y > high_.y ? 8U : 0U);
  }

  bool includes(Point bearing) const {
    if (!cone_) return true;
    const bool after_right = eye_.turn(cone_->right, bearing) >= 0;
    const bool before_left = eye_.turn(bearing, cone_->left) >= 0;
    return reflex_ ? after_right || before_left : after_right && before_left;
  }

  /// False only if no bearing strictly between the two, less than a half turn apart, is included.
  bool meets(Point right, Point left) const {
    const auto between = [&](Point bearing) {
      return eye_.turn(right, bearing) > 0 && eye_.turn(bearing, left) > 0;
    };
    return !cone_ || (includes(right) && includes(left)) || between(cone_->right) ||
           between(cone_->left);
  }

 private:
  static bool is_proper(const RationalPoint& position, const Cone& cone) {
    for (const Coordinate value : {cone.right.x, cone.right.y, cone.left.x, cone.left.y}) {
      if (value < -max_magnitude || value > max_magnitude) return false;
    }
    const RationalPoint right = cone.right;
    const RationalPoint left = cone.left;
    if (right == position || left == position) return false;
    return orientation(position, right, left) != 0 || (right < position) != (left < position);
  }

  Eye eye_;
  Point low_{0, 0};
  Point high_{max_coordinate, max_coordinate};
  std::optional<Cone> cone_;
  bool reflex_ = false;
};

/// No limits, at no cost.
struct FullField {
  static constexpr bool is_limited = false;
  static constexpr unsigned overshoot(Point /*point*/) { return 0; }
  static constexpr bool includes(Point /*bearing*/) { return true; }
  static constexpr bool meets(Point /*right*/, Point /*left*/) { return true; }
};

}  // namespace coopguard
