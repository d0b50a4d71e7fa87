#include "geometry/crossings.hpp"

#include <cstdint>

#include "coopguard/geometry/number.hpp"
#include "geometry/fraction.hpp"

namespace coopguard::detail {
namespace {

__extension__ using Wrapping = unsigned __int128;

/// To a relative 2^-51, for a value that is not negative. The compiler's conversion is a call.
double roughly(Int128 value) {
  constexpr std::uint64_t low_bits = (std::uint64_t{1} << 63U) - 1;
  return static_cast<double>(static_cast<std::int64_t>(value >> 63)) * 0x1p63 +
         static_cast<double>(
             static_cast<std::int64_t>(static_cast<std::uint64_t>(value) & low_bits));
}

/// A number as its floor and a remainder.
struct Mixed {
  Coordinate whole;
  Int128 rest;
};

/// Divides factor * numerator, which may have 161 bits, by a denominator of at most 108.
///
/// `ratio` is numerator / denominator to a relative 2^-49, and the quotient is at most 2^53. So the
/// estimate is off by less than 2^6, the remainder that it leaves fits 128 bits, and the overflows
/// on the way to that cancel.
Mixed divide(Coordinate factor, Int128 numerator, Int128 denominator, double ratio) {
  auto whole = static_cast<Coordinate>(static_cast<double>(factor) * ratio);
  auto rest =
      static_cast<Int128>(static_cast<Wrapping>(factor) * static_cast<Wrapping>(numerator) -
                          static_cast<Wrapping>(whole) * static_cast<Wrapping>(denominator));
  // The conversion rounds toward zero. The first step mends that without a branch.
  const Int128 negative = rest >> 127;
  whole += static_cast<Coordinate>(negative);
  rest += denominator & negative;
  for (; rest < 0; rest += denominator) --whole;
  for (; rest >= denominator; rest -= denominator) ++whole;
  return {whole, rest};
}

}  // namespace

/// The point is its floor plus (x, y) / w, each in [0, 1).
struct Crossings::Remainder final : RationalPoint::Fraction {
  Int128 x;
  Int128 y;
  Int128 w;

  Point ceil(Point floor) const override { return floor + Point{x != 0 ? 1 : 0, y != 0 ? 1 : 0}; }
  double approximate_x(Point floor) const override { return approximate(floor.x, x); }
  double approximate_y(Point floor) const override { return approximate(floor.y, y); }

  Homogeneous homogeneous(Point floor) const override {
    const Integer divisor = gcd(gcd(Integer(w), Integer(x)), Integer(y));
    const Integer least = w / divisor;
    return {floor.x * least + x / divisor, floor.y * least + y / divisor, least};
  }

  double approximate(Coordinate whole, Int128 rest) const {
    static_assert(std::numeric_limits<long double>::digits >= 64);
    return static_cast<double>(whole +
                               static_cast<long double>(rest) / static_cast<long double>(w));
  }
};

RationalPoint Crossings::at(Point toward, Point wall_start, Point wall_end) {
  const Point ray = toward - eye_;
  const Point wall = wall_end - wall_start;
  const Int128 numerator = cross(wall_start - eye_, wall);
  const Int128 denominator = cross(ray, wall);
  const double ratio = roughly(numerator) / roughly(denominator);
  const Mixed x = divide(ray.x, numerator, denominator, ratio);
  const Mixed y = divide(ray.y, numerator, denominator, ratio);

  RationalPoint point = eye_ + Point{x.whole, y.whole};
  if ((x.rest | y.rest) == 0) return point;
  if (!remainders_) remainders_ = std::make_shared_for_overwrite<Remainder[]>(most_);
  Remainder& remainder = remainders_[static_cast<std::ptrdiff_t>(used_++)];
  remainder.x = x.rest;
  remainder.y = y.rest;
  remainder.w = denominator;
  point.fraction_ = {remainders_, &remainder};
  return point;
}

}  // namespace coopguard::detail
