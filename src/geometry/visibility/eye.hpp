#pragma once

#include <algorithm>
#include <cstdint>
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

  /// On which side of each of the cone's two rays a bearing lies, if on neither ray.
  std::uint8_t sides_of(Point bearing) const {
    if (!cone_) return 0;
    const auto of_right = eye_.lean(cone_->right, bearing);
    const auto of_left = eye_.lean(cone_->left, bearing);
    return static_cast<std::uint8_t>(
        (of_right < 0 ? before_right : 0) | (of_right > 0 ? after_right : 0) |
        (of_left < 0 ? before_left : 0) | (of_left > 0 ? after_left : 0));
  }

  /// Of a bearing, by its sides_of().
  bool includes(unsigned sides) const {
    const unsigned outside = sides & (before_right | after_left);
    return reflex_ ? outside != (before_right | after_left) : outside == 0;
  }

  /// False only if no bearing strictly between two, less than a half turn apart, is included.
  bool meets(unsigned right_sides, unsigned left_sides) const {
    const bool holds_a_ray = (right_sides & (left_sides >> 1U) & (before_right | before_left)) != 0;
    return holds_a_ray || (includes(right_sides) && includes(left_sides));
  }

 private:
  // "After" is counterclockwise, and its bit is the one above that of "before".
  static constexpr unsigned before_right = 1;
  static constexpr unsigned after_right = 2;
  static constexpr unsigned before_left = 4;
  static constexpr unsigned after_left = 8;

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
  static constexpr std::uint8_t sides_of(Point /*bearing*/) { return 0; }
  static constexpr bool includes(unsigned /*sides*/) { return true; }
  static constexpr bool meets(unsigned /*right_sides*/, unsigned /*left_sides*/) { return true; }
};

}  // namespace coopguard
