#include "coopguard/geometry/rational_point.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "coopguard/geometry/number.hpp"
#include "geometry/fraction.hpp"
#include "geometry/line.hpp"

namespace coopguard {
namespace {

Coordinate clamped(const Integer& value) {
  if (value > max_magnitude) return max_magnitude;
  if (value < -max_magnitude) return -max_magnitude;
  return value.convert_to<Coordinate>();
}

Homogeneous lowest_terms(const Homogeneous& point) {
  if (point.w.is_zero()) throw std::invalid_argument("a point needs a nonzero denominator");
  if (point.w == 1) return point;
  const Integer divisor = gcd(gcd(point.w, point.x), point.y) * point.w.sign();
  return {point.x / divisor, point.y / divisor, point.w / divisor};
}

}  // namespace

Integer detail::floor_quotient(const Integer& numerator, const Integer& denominator) {
  return numerator.sign() >= 0 ? numerator / denominator
                               : (numerator - denominator + 1) / denominator;
}

double detail::approximate_quotient(const Integer& numerator, const Integer& denominator) {
  if (numerator.is_zero()) return 0;
  // Scale the quotient to 63 or 64 bits. Setting its last bit if it is inexact makes the conversion
  // round as the true quotient would.
  const Integer magnitude = abs(numerator);
  const int shift = 63 + static_cast<int>(msb(denominator)) - static_cast<int>(msb(magnitude));
  Integer quotient;
  Integer remainder;
  divide_qr(magnitude << std::max(shift, 0), denominator << std::max(-shift, 0), quotient,
            remainder);
  const auto bits = quotient.convert_to<std::uint64_t>() | (remainder.is_zero() ? 0U : 1U);
  return numerator.sign() * std::ldexp(static_cast<double>(bits), -shift);
}

/// Of any size, and in lowest terms.
struct RationalPoint::Reduced final : Fraction {
  explicit Reduced(Homogeneous point) : exact(std::move(point)) {}

  Point ceil(Point /*floor*/) const override { return up; }
  double approximate_x(Point /*floor*/) const override { return x; }
  double approximate_y(Point /*floor*/) const override { return y; }
  Homogeneous homogeneous(Point /*floor*/) const override { return exact; }

  Homogeneous exact;
  Point up{-clamped(detail::floor_quotient(-exact.x, exact.w)),
           -clamped(detail::floor_quotient(-exact.y, exact.w))};
  double x = detail::approximate_quotient(exact.x, exact.w);
  double y = detail::approximate_quotient(exact.y, exact.w);
};

RationalPoint::RationalPoint(const Homogeneous& point) {
  Homogeneous exact = lowest_terms(point);
  floor_ = {clamped(detail::floor_quotient(exact.x, exact.w)),
            clamped(detail::floor_quotient(exact.y, exact.w))};
  if (exact.w == 1 && exact.x == floor_.x && exact.y == floor_.y) return;
  fraction_ = std::make_shared<const Reduced>(std::move(exact));
}

Point RationalPoint::ceil() const { return on_grid() ? floor_ : fraction_->ceil(floor_); }

double RationalPoint::approximate_x() const {
  return on_grid() ? static_cast<double>(floor_.x) : fraction_->approximate_x(floor_);
}

double RationalPoint::approximate_y() const {
  return on_grid() ? static_cast<double>(floor_.y) : fraction_->approximate_y(floor_);
}

Homogeneous RationalPoint::homogeneous() const {
  return on_grid() ? Homogeneous{floor_.x, floor_.y, 1} : fraction_->homogeneous(floor_);
}

int RationalPoint::compare(const RationalPoint& a, const RationalPoint& b) {
  if (a.floor_.x != b.floor_.x) return a.floor_.x < b.floor_.x ? -1 : 1;
  const Homogeneous p = a.homogeneous();
  const Homogeneous q = b.homogeneous();
  const int by_x = (p.x * q.w - q.x * p.w).sign();
  return by_x != 0 ? by_x : (p.y * q.w - q.y * p.w).sign();
}

int detail::filtered_orientation(const RationalPoint& a, const RationalPoint& b,
                                 const RationalPoint& c) {
  const double ax = a.approximate_x();
  const double ay = a.approximate_y();
  const double ux = b.approximate_x() - ax;
  const double uy = b.approximate_y() - ay;
  const double vx = c.approximate_x() - ax;
  const double vy = c.approximate_y() - ay;
  const double determinant = ux * vy - uy * vx;

  // No coordinate exceeds `scale`, so each difference is off by less than 2^-50 scale, which is
  // below `slack`. That moves the determinant by at most slack (spread + 2 slack); rounding the
  // products and their difference adds less than slack spread. An overflow fails the comparison.
  const double spread = std::abs(ux) + std::abs(uy) + std::abs(vx) + std::abs(vy);
  const double scale = 1 + std::abs(ax) + std::abs(ay) + spread;
  const double slack = 0x1p-49 * scale;
  if (std::abs(determinant) > 2 * slack * (spread + slack)) return determinant > 0 ? 1 : -1;

  return Line::through(a.homogeneous(), b.homogeneous()).side(c.homogeneous());
}

RationalPoint intersection(const RationalPoint& a, const RationalPoint& b, const RationalPoint& c,
                           const RationalPoint& d) {
  return RationalPoint(Line::through(a.homogeneous(), b.homogeneous())
                           .meet(Line::through(c.homogeneous(), d.homogeneous())));
}

RationalPoint make_point(const Rational& x, const Rational& y) {
  return RationalPoint(Homogeneous{numerator(x) * denominator(y), numerator(y) * denominator(x),
                                   denominator(x) * denominator(y)});
}

Rational x_of(const RationalPoint& point) {
  const Homogeneous exact = point.homogeneous();
  return {exact.x, exact.w};
}

Rational y_of(const RationalPoint& point) {
  const Homogeneous exact = point.homogeneous();
  return {exact.y, exact.w};
}

}  // namespace coopguard
