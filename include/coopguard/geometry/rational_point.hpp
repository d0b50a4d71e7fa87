#pragma once

#include <compare>
#include <cstdint>
#include <memory>

#include "coopguard/geometry/point.hpp"
#include "coopguard/geometry/predicates.hpp"

namespace coopguard {

struct Homogeneous;  // Defined in number.hpp.

namespace detail {
class Crossings;
}  // namespace detail

/// An exact point of the plane, ordered by x, then by y. One that lies on the grid allocates
/// nothing.
class RationalPoint {
 public:
  RationalPoint() = default;
  RationalPoint(Point point) : floor_(point) {}  // Implicit: every grid point is rational.

  /// Requires a nonzero w.
  explicit RationalPoint(const Homogeneous& point);

  /// Whether both coordinates are integers of at most max_magnitude. Then floor() is the point.
  bool on_grid() const { return fraction_ == nullptr; }

  /// The coordinates rounded down, and clamped to max_magnitude.
  Point floor() const { return floor_; }

  /// The coordinates rounded up, and clamped to max_magnitude.
  Point ceil() const;

  /// The coordinates to a relative 2^-52.
  double approximate_x() const;
  double approximate_y() const;

  /// In lowest terms, with a positive w.
  Homogeneous homogeneous() const;

  friend bool operator==(const RationalPoint& a, const RationalPoint& b) {
    return a.floor_ == b.floor_ && (a.fraction_ == b.fraction_ || compare(a, b) == 0);
  }
  friend std::strong_ordering operator<=>(const RationalPoint& a, const RationalPoint& b) {
    return a.on_grid() && b.on_grid() ? a.floor_ <=> b.floor_ : compare(a, b) <=> 0;
  }

 private:
  friend class detail::Crossings;
  struct Fraction;
  struct Reduced;

  static int compare(const RationalPoint& a, const RationalPoint& b);

  Point floor_;
  std::shared_ptr<const Fraction> fraction_;
};

namespace detail {

int filtered_orientation(const RationalPoint& a, const RationalPoint& b, const RationalPoint& c);

}  // namespace detail

/// As orientation() of grid points, and as exact.
inline int orientation(const RationalPoint& a, const RationalPoint& b, const RationalPoint& c) {
  if (a.on_grid() && b.on_grid() && c.on_grid()) {
    return orientation(a.floor(), b.floor(), c.floor());
  }
  return detail::filtered_orientation(a, b, c);
}

/// The point where the line through a and b meets the line through c and d. They must cross.
RationalPoint intersection(const RationalPoint& a, const RationalPoint& b, const RationalPoint& c,
                           const RationalPoint& d);

}  // namespace coopguard
