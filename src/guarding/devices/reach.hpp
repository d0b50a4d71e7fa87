#pragma once

#include <optional>

#include "coopguard/geometry/look.hpp"
#include "coopguard/geometry/number.hpp"
#include "geometry/rough.hpp"

namespace coopguard::devices {

double rough_distance(Rough point, Rough from, Rough to);
double rough(const Rational& number);

/// From a point to a segment.
Rational squared_distance(const RationalPoint& point, const RationalPoint& from,
                          const RationalPoint& to);

/// A length that distances are compared with, exactly. Most are settled in floating point.
class Reach {
 public:
  static Reach of(const Rational& length) { return Reach(length * length); }
  explicit Reach(Rational squared);

  const Rational& squared() const { return squared_; }
  double length() const { return length_; }

  /// The sign of the distance from a point to a segment, less this length.
  int compare(const RationalPoint& point, const RationalPoint& from, const RationalPoint& to) const;

  bool spans(const Homogeneous& a, const Homogeneous& b) const;
  bool spans(const RationalPoint& a, const RationalPoint& b) const {
    if (!a.on_grid() || !b.on_grid()) return compare(a, b, b) <= 0;
    const Rough gap{static_cast<double>(a.floor().x - b.floor().x),
                    static_cast<double>(a.floor().y - b.floor().y)};
    const double share = dot(gap, gap) / (length_ * length_);
    return share < 1 - 0x1p-40 || (share < 1 + 0x1p-40 && compare(a, b, b) <= 0);
  }

 private:
  Rational squared_;
  double length_;
};

inline std::optional<Reach> reach_of(const std::optional<Rational>& length) {
  return length ? std::optional(Reach::of(*length)) : std::nullopt;
}

/// Those of a look that misses nothing within that distance.
LookLimits limits_for(double distance);

inline LookLimits limits_for(const std::optional<Reach>& reach) {
  return reach ? limits_for(reach->length()) : LookLimits{};
}

}  // namespace coopguard::devices
