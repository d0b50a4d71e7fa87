#include "guarding/devices/reach.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace coopguard::devices {

double rough_distance(Rough point, Rough from, Rough to) {
  const Rough along = to - from;
  const double squared = dot(along, along);
  const double share = squared > 0 ? std::clamp(dot(point - from, along) / squared, 0.0, 1.0) : 0;
  return norm(point - from - share * along);
}

double rough(const Rational& number) {
  return detail::approximate_quotient(numerator(number), denominator(number));
}

Rational squared_distance(const RationalPoint& point, const RationalPoint& from,
                          const RationalPoint& to) {
  Rational x = x_of(point) - x_of(from);
  Rational y = y_of(point) - y_of(from);
  if (from != to) {
    const Rational across = x_of(to) - x_of(from);
    const Rational up = y_of(to) - y_of(from);
    const Rational share =
        std::clamp<Rational>((x * across + y * up) / (across * across + up * up), 0, 1);
    x -= share * across;
    y -= share * up;
  }
  return x * x + y * y;
}

Reach::Reach(Rational squared)
    : squared_(std::move(squared)), length_(std::sqrt(rough(squared_))) {}

int Reach::compare(const RationalPoint& point, const RationalPoint& from,
                   const RationalPoint& to) const {
  // A distance moves no more than its points do, and each of the few steps is off by 2^-52 of them.
  const Rough own = Rough::of(point);
  const Rough start = Rough::of(from);
  const Rough end = Rough::of(to);
  const double excess = rough_distance(own, start, end) - length_;
  if (std::abs(excess) > 0x1p-44 * (1 + norm(own) + norm(start) + norm(end)))
    return excess > 0 ? 1 : -1;
  return (squared_distance(point, from, to) - squared_).sign();
}

bool Reach::spans(const Homogeneous& a, const Homogeneous& b) const {
  const Integer across = a.x * b.w - b.x * a.w;
  const Integer up = a.y * b.w - b.y * a.w;
  const Integer unit = a.w * b.w;
  return (across * across + up * up) * denominator(squared_) <= numerator(squared_) * unit * unit;
}

LookLimits limits_for(double distance) {
  if (distance >= static_cast<double>(max_coordinate)) return {};
  return {.range = static_cast<Coordinate>(distance * (1 + 0x1p-40)) + 2};
}

}  // namespace coopguard::devices
