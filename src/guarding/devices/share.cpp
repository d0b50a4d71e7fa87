#include "guarding/devices/share.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "support/parallel.hpp"

namespace coopguard::devices {

namespace {

/// A sum that is exact while its denominator is short, and is otherwise rounded one way.
class Sum {
 public:
  explicit Sum(bool rounds_up) : rounds_up_(rounds_up) {}

  void add(const Integer& top, const Integer& bottom) {
    if (bottom == 1) {
      fixed_ += top << bits;
    } else if (msb(bottom_) + msb(bottom) < 256) {
      top_ = top_ * bottom + top * bottom_;
      bottom_ *= bottom;
      const Integer common = gcd(top_, bottom_);
      top_ /= common;
      bottom_ /= common;
    } else {
      fixed_ += detail::floor_quotient(top << bits, bottom) + (rounds_up_ ? 1 : 0);
    }
  }

  /// Twice its area.
  void add(const ConvexPiece& piece) {
    const std::vector<Homogeneous> corners = piece.corners();
    for (std::size_t i = 2; i < corners.size(); ++i) {
      const Line side = Line::through(corners[i - 1], corners[i]);
      add(side.a * corners[0].x + side.b * corners[0].y + side.c * corners[0].w,
          corners[0].w * corners[i - 1].w * corners[i].w);
    }
  }

  Rational share_of(const Integer& whole) const {
    const Integer top = (top_ << bits) + fixed_ * bottom_;
    const Integer bottom = (bottom_ << bits) * whole;
    return Rational(top) / Rational(bottom);
  }

 private:
  static constexpr unsigned bits = 96;

  bool rounds_up_;
  Integer top_ = 0;  ///< The exact part.
  Integer bottom_ = 1;
  Integer fixed_ = 0;
};

/// The direction at the angle 2 atan(step / steps), as whole numbers x and y, and their length.
/// Neighbours are at most 2 / steps apart.
std::array<std::int64_t, 3> direction(std::int64_t step, std::int64_t steps) {
  return {steps * steps - step * step, 2 * step * steps, steps * steps + step * step};
}

}  // namespace

Integer twice_the_area(const Triangulation& triangulation) {
  Integer sum = 0;
  for (HalfEdge edge = 0; edge < triangulation.mesh().edge_count(); edge += 3)
    sum += Integer(detail::cross(triangulation.tail(edge + 1) - triangulation.tail(edge),
                                 triangulation.tail(edge + 2) - triangulation.tail(edge)));
  return sum;
}

UnseenArea::UnseenArea(const Site& site)
    : site_(site), twice_the_floor_(twice_the_area(site.index().triangulation)) {}

std::vector<ConvexPiece> UnseenArea::beyond(const Shadow& shadow, int steps, bool is_within) const {
  if (!shadow.nearest) return {shadow.piece};
  // The sides touch a circle. The corners are then within 1 / cos(1 / steps) of its radius.
  const Integer parts = 2 * Integer(steps) * steps;
  const Rational radius = *site_.asked().sight * (is_within ? Rational(parts - 1, parts) : 1);
  const Homogeneous& eye = *shadow.nearest;
  std::vector<Rough> offsets;
  for (const auto& [x, y, w] : shadow.piece.corners())
    offsets.push_back({detail::approximate_quotient(x * eye.w - eye.x * w, w * eye.w),
                       detail::approximate_quotient(y * eye.w - eye.y * w, w * eye.w)});
  const double rough_radius = rough(radius);

  std::vector<ConvexPiece> outside;
  std::optional<ConvexPiece> rest = shadow.piece;
  for (int side = 0; side < 4 * steps && rest; ++side) {
    const auto [x, y, length] = direction(side % (2 * steps) - steps, steps);
    const int sign = side < 2 * steps ? 1 : -1;
    const Rough normal = (sign / static_cast<double>(length)) *
                         Rough{static_cast<double>(x), static_cast<double>(y)};
    const auto is_clearly_within = [&](Rough offset) {
      return dot(normal, offset) + 0x1p-40 * norm(offset) < rough_radius;
    };
    if (std::ranges::all_of(offsets, is_clearly_within)) continue;
    const Integer unit = sign * denominator(radius);
    const FilteredLine line(
        Line{x * unit * eye.w, y * unit * eye.w,
             -(x * eye.x + y * eye.y) * unit - numerator(radius) * length * eye.w});
    if (std::optional<ConvexPiece> part = rest->left_of(line)) {
      outside.push_back(std::move(*part));
      rest = rest->left_of(line.reversed());
    }
  }
  return outside;
}

UnseenArea::Bounds UnseenArea::share_of(std::span<const Shadow> shadows) const {
  for (int steps = fewest_steps;; steps *= 2) {
    std::array<Rational, 2> shares;
    parallel::for_each_index(2, 1, [&](std::size_t upper) {
      Sum sum(upper == 1);
      for (const Shadow& shadow : shadows) {
        for (const ConvexPiece& piece : beyond(shadow, steps, upper == 1)) sum.add(piece);
      }
      shares.at(upper) = sum.share_of(twice_the_floor_);
    });
    if ((shares[1] - shares[0]) * 10'000 <= 3) return {shares[0], shares[1]};
  }
}

}  // namespace coopguard::devices
