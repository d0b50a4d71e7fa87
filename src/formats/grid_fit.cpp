#include "formats/grid_fit.hpp"

#include <algorithm>
#include <cmath>

#include "coopguard/geometry/number.hpp"

namespace coopguard {
namespace {

template <class Visitor>
void for_each_point(const FileRings& rings, Visitor visit) {
  for (const auto& ring : rings) std::ranges::for_each(ring, visit);
}

/// The smallest box that holds all points.
struct Span {
  RationalPoint origin;  ///< The lower left corner of the envelope.
  Rational length;       ///< The longer of its sides.
};

Span span_of(const FileRings& rings) {
  std::vector<Homogeneous> extremes;  // Leftmost, rightmost, lowest, highest.
  for_each_point(rings, [&](const RationalPoint& given) {
    const Homogeneous point = given.homogeneous();
    if (extremes.empty()) extremes.assign(4, point);
    if (point.x * extremes[0].w < extremes[0].x * point.w) extremes[0] = point;
    if (point.x * extremes[1].w > extremes[1].x * point.w) extremes[1] = point;
    if (point.y * extremes[2].w < extremes[2].y * point.w) extremes[2] = point;
    if (point.y * extremes[3].w > extremes[3].y * point.w) extremes[3] = point;
  });
  const Rational left(extremes[0].x, extremes[0].w);
  const Rational right(extremes[1].x, extremes[1].w);
  const Rational bottom(extremes[2].y, extremes[2].w);
  const Rational top(extremes[3].y, extremes[3].w);
  return {make_point(left, bottom), std::max(right - left, top - bottom)};
}

/// The frame of the coarsest grid that holds every point, unless it spans too many steps.
std::optional<Frame> exact_frame(const FileRings& rings, const Span& span, Coordinate most_steps) {
  if (span.length.is_zero()) return Frame(span.origin, Point{1, 1});

  // Start with the whole span as one cell, and divide the cells whenever a point is off the grid.
  // Each division at least halves them, so there are at most 54.
  Integer cells = 1;
  Frame frame(span.origin, make_point(span.length, span.length));
  for (const auto& ring : rings) {
    for (const RationalPoint& point : ring) {
      const RationalPoint on_grid = frame.to_grid(point);
      if (on_grid.on_grid()) continue;
      cells *= on_grid.homogeneous().w;
      if (cells > most_steps) return std::nullopt;
      frame = Frame(span.origin, make_point(span.length / cells, span.length / cells));
    }
  }
  return frame;
}

Frame decimal_frame(const Span& span, Coordinate most_steps) {
  // With a margin, into which a vertex can move if rings must be parted.
  const Rational finest = span.length / (most_steps - most_steps / 1000);
  Rational unit = 1;
  while (unit > finest) unit /= 10;
  while (unit < finest) unit *= 10;
  const auto round_down = [&](const Rational& value) {
    const Rational cells = value / unit;
    return unit * detail::floor_quotient(numerator(cells), denominator(cells));
  };
  return {make_point(round_down(x_of(span.origin)), round_down(y_of(span.origin))),
          make_point(unit, unit)};
}

/// Rounds a point to the grid, and raises `farthest` to the distance that it moved, in cells.
Point snap(const RationalPoint& point, double& farthest) {
  if (point.on_grid()) return point.floor();
  const Homogeneous exact = point.homogeneous();
  const Integer x = detail::floor_quotient(2 * exact.x + exact.w, 2 * exact.w);
  const Integer y = detail::floor_quotient(2 * exact.y + exact.w, 2 * exact.w);
  farthest =
      std::max(farthest, std::hypot(detail::approximate_quotient(exact.x - x * exact.w, exact.w),
                                    detail::approximate_quotient(exact.y - y * exact.w, exact.w)));
  return {x.convert_to<Coordinate>(), y.convert_to<Coordinate>()};
}

}  // namespace

GridFit fit_to_grid(const FileRings& rings, Coordinate most_steps) {
  const Span span = span_of(rings);
  const std::optional<Frame> exact = exact_frame(rings, span, most_steps);
  GridFit fit{{}, exact ? *exact : decimal_frame(span, most_steps), {}};

  double farthest = 0;
  fit.polygon.inners().resize(rings.size() - 1);
  for (std::size_t i = 0; i < rings.size(); ++i) {
    Ring& ring = ring_of(fit.polygon, i);
    ring.reserve(rings[i].size());
    for (const RationalPoint& given : rings[i]) {
      const Point point = snap(fit.frame.to_grid(given), farthest);
      if (ring.empty() || ring.back() != point) ring.push_back(point);
    }
    if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
  }
  if (!exact) fit.displacement = farthest * fit.frame.cell().approximate_x();
  return fit;
}

}  // namespace coopguard
