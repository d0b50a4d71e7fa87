#include "guarding/convex_piece.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace coopguard {

FilteredLine::FilteredLine(const RationalPoint& from, Point to) : from_(from.floor()), to_(to) {
  if (from.on_grid()) {
    a_ = static_cast<double>(from_.y - to.y);
    b_ = static_cast<double>(to.x - from_.x);
    c_ = static_cast<double>(detail::cross(from_, to));
    return;
  }
  off_grid_ = std::make_shared<const Line>(Line::through(from.homogeneous(), {to.x, to.y}));
  // Dividing by the denominator keeps the numbers in the range of a double.
  const Integer w = from.homogeneous().w;
  a_ = detail::approximate_quotient(off_grid_->a, w);
  b_ = detail::approximate_quotient(off_grid_->b, w);
  c_ = detail::approximate_quotient(off_grid_->c, w);
}

FilteredLine::FilteredLine(Line line) : off_grid_(std::make_shared<const Line>(std::move(line))) {
  const Integer scale = std::max(abs(off_grid_->a), abs(off_grid_->b));
  a_ = detail::approximate_quotient(off_grid_->a, scale);
  b_ = detail::approximate_quotient(off_grid_->b, scale);
  c_ = detail::approximate_quotient(off_grid_->c, scale);
}

FilteredLine FilteredLine::reversed() const {
  FilteredLine line = *this;
  line.a_ = -a_;
  line.b_ = -b_;
  line.c_ = -c_;
  std::swap(line.from_, line.to_);
  if (off_grid_) line.off_grid_ = std::make_shared<const Line>(off_grid_->reversed());
  return line;
}

Line FilteredLine::exact() const {
  return off_grid_ ? *off_grid_ : Line::through({from_.x, from_.y}, {to_.x, to_.y});
}

int FilteredLine::side_of_corner(const FilteredLine& before, const FilteredLine& after) const {
  const std::array<double, 6> terms{a_ * before.b_ * after.c_, -a_ * before.c_ * after.b_,
                                    b_ * before.c_ * after.a_, -b_ * before.a_ * after.c_,
                                    c_ * before.a_ * after.b_, -c_ * before.b_ * after.a_};
  double determinant = 0;
  double magnitude = 0;
  for (const double term : terms) {
    determinant += term;
    magnitude += std::abs(term);
  }
  // A term has three factors that are off by 2^-52, and meets seven roundings of 2^-53. The
  // constant is for underflow: no coefficient exceeds 2^108.
  if (std::abs(determinant) > 0x1p-49 * magnitude + 0x1p-800) return determinant > 0 ? 1 : -1;
  return exact_side_of_corner(before, after);
}

int FilteredLine::exact_side_of_corner(const FilteredLine& before,
                                       const FilteredLine& after) const {
  if (off_grid_ || before.off_grid_ || after.off_grid_)
    return exact().side(before.exact().meet(after.exact()));
  // Mostly the corner is a vertex, or this is the line of one of its sides.
  for (const Point end : {before.from_, before.to_}) {
    if (after.ends_at(end)) return orientation(from_, to_, end);
  }
  for (const FilteredLine* side : {&before, &after}) {
    if (orientation(from_, to_, side->from_) == 0 && orientation(from_, to_, side->to_) == 0)
      return 0;
  }
  using Wide = boost::multiprecision::int256_t;
  const auto term = [](const FilteredLine& first, const FilteredLine& second,
                       const FilteredLine& third) {
    return Wide{detail::cross(first.from_, first.to_)} *
           Wide{detail::cross(second.to_ - second.from_, third.to_ - third.from_)};
  };
  return (term(*this, before, after) + term(before, after, *this) + term(after, *this, before))
      .sign();
}

int FilteredLine::side(const RationalPoint& point) const {
  return off_grid_ ? off_grid_->side(point.homogeneous()) : orientation(from_, to_, point);
}

std::array<double, 2> FilteredLine::approximate_corner(const FilteredLine& after) const {
  const double w = a_ * after.b_ - b_ * after.a_;
  return {(b_ * after.c_ - c_ * after.b_) / w, (c_ * after.a_ - a_ * after.c_) / w};
}

ConvexPiece::ConvexPiece(const Triangulation& triangulation, TriangleId triangle) {
  for (HalfEdge edge = first_edge(triangle); edge < first_edge(triangle + 1); ++edge)
    sides_.emplace_back(triangulation.tail(edge), triangulation.head(edge));
}

bool ConvexPiece::reaches_left_of(const FilteredLine& line) const {
  for (std::size_t i = 0; i < sides_.size(); ++i) {
    if (line.side_of_corner(before(i), sides_[i]) > 0) return true;
  }
  return false;
}

std::optional<ConvexPiece> ConvexPiece::left_of(const FilteredLine& line) const {
  boost::container::small_vector<int, 16> signs;
  for (std::size_t i = 0; i < sides_.size(); ++i)
    signs.push_back(line.side_of_corner(before(i), sides_[i]));
  if (std::ranges::count(signs, 1) == 0) return std::nullopt;

  ConvexPiece part;
  for (std::size_t i = 0; i < sides_.size(); ++i) {
    const int start = signs[i];
    const int end = signs[(i + 1) % signs.size()];
    if (start >= 0) part.sides_.push_back(start == 0 && end < 0 ? line : sides_[i]);
    if (start * end < 0) part.sides_.push_back(start > 0 ? line : sides_[i]);
  }
  return part;
}

bool ConvexPiece::strictly_contains(const RationalPoint& point) const {
  return std::ranges::all_of(sides_,
                             [&](const FilteredLine& line) { return line.side(point) > 0; });
}

Homogeneous ConvexPiece::interior_point() const {
  Homogeneous sum{0, 0, 1};
  for (const Homogeneous& corner : corners()) {
    sum = {sum.x * corner.w + corner.x * sum.w, sum.y * corner.w + corner.y * sum.w,
           sum.w * corner.w};
  }
  sum.w *= sides_.size();
  return sum;
}

std::vector<Homogeneous> ConvexPiece::corners() const {
  std::vector<Homogeneous> corners;
  corners.reserve(sides_.size());
  for (std::size_t i = 0; i < sides_.size(); ++i)
    corners.push_back(before(i).exact().meet(sides_[i].exact()));
  return corners;
}

// Sight lines of zero width may cross the piece, so the candidates lie on a parabola, which each
// such line meets at most twice.
RationalPoint ConvexPiece::plain_point(
    const std::function<bool(const RationalPoint&)>& is_seen) const {
  const Homogeneous centre = interior_point();
  Integer scale = 1;
  for (int digits = 0;; ++digits, scale *= 10) {
    const Integer x = detail::floor_quotient(centre.x * scale, centre.w);
    const Integer y = detail::floor_quotient(centre.y * scale, centre.w);
    for (int step = 0; step <= digits + 1; ++step) {
      RationalPoint point(Homogeneous{x + step, y + step * step, scale});
      if (strictly_contains(point) && !is_seen(point)) return point;
    }
  }
}

std::vector<std::array<double, 2>> ConvexPiece::approximate_corners() const {
  std::vector<std::array<double, 2>> corners;
  corners.reserve(sides_.size());
  for (std::size_t i = 0; i < sides_.size(); ++i)
    corners.push_back(before(i).approximate_corner(sides_[i]));
  return corners;
}

void cut_away(std::vector<ConvexPiece>& pieces, const Triangulation& triangulation,
              const RationalPoint& eye, const Beam& beam) {
  if (beam.is_whole()) pieces.clear();
  if (pieces.empty() || !beam.has_area()) return;
  // The beam is what lies left of both lines.
  const FilteredLine right(eye, triangulation.point(beam.right));
  const FilteredLine beyond_left(eye, triangulation.point(beam.left));
  const FilteredLine left = beyond_left.reversed();
  for (auto piece = pieces.begin(); piece != pieces.end();) {
    if (!piece->reaches_left_of(right) || !piece->reaches_left_of(left)) {
      ++piece;
      continue;
    }
    // The triangle is in front of the eye, so these two parts do not overlap.
    std::array parts{piece->left_of(right.reversed()), piece->left_of(beyond_left)};
    piece = pieces.erase(piece);
    for (std::optional<ConvexPiece>& part : parts) {
      if (part) piece = pieces.insert(piece, std::move(*part)) + 1;
    }
  }
}

}  // namespace coopguard
