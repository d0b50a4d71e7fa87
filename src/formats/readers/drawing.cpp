#include "formats/readers/drawing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numbers>
#include <utility>

#include "formats/nesting.hpp"
#include "formats/numbers.hpp"
#include "geometry/triangulation/mesh.hpp"
#include "support/text.hpp"

namespace coopguard {
namespace {

std::array<double, 2> approximate_spot(const Spot& spot) {
  return {approximately(spot.x), approximately(spot.y)};
}
double length_of(const Spot& spot) {
  return std::hypot(approximately(spot.x), approximately(spot.y));
}

void require_modest(const Rational& number) {
  constexpr unsigned most_bits = 2048;
  if (msb(abs(numerator(number)) + denominator(number)) > most_bits)
    throw InputError("the numbers here need over 600 digits");
}

Shapes nest_by_nonzero_rule(FileRings rings, std::size_t& dissolved) {
  Nesting nesting(std::move(rings));
  std::vector<int> turns(nesting.order().size());
  std::vector<bool> is_floor(turns.size());
  for (const std::uint32_t ring : nesting.order()) {
    turns[ring] = (nesting.around(ring) == none ? 0 : turns[nesting.around(ring)]) +
                  (nesting.is_counterclockwise(ring) ? 1 : -1);
    is_floor[ring] = turns[ring] != 0;
  }
  return std::move(nesting).polygons(is_floor, dissolved);
}

}  // namespace

Spot Transform::operator()(const Spot& spot) const {
  return {spot.x * along_x.x + spot.y * along_y.x + origin.x,
          spot.x * along_x.y + spot.y * along_y.y + origin.y};
}

Transform Transform::after(const Transform& inner) const {
  const Transform& outer = *this;
  Transform both{outer(inner.along_x) - origin, outer(inner.along_y) - origin, outer(inner.origin),
                 is_rounded || inner.is_rounded};
  for (const Spot* spot : {&both.along_x, &both.along_y, &both.origin}) {
    require_modest(spot->x);
    require_modest(spot->y);
  }
  return both;
}

Transform rotation(double radians) {
  const Rational cosine = parse_rational(fmt::format("{:.12f}", std::cos(radians)));
  const Rational sine = parse_rational(fmt::format("{:.12f}", std::sin(radians)));
  return {{cosine, sine}, {-sine, cosine}, {0, 0}, cosine != 0 && sine != 0};
}

Rational parse_rational(std::string_view text) {
  Rational number = x_of(parse_point(text, "0"));
  require_modest(number);
  return number;
}

double approximately(const Rational& number) {
  const double value = detail::approximate_quotient(numerator(number), denominator(number));
  if (!(std::abs(value) < 1e50)) throw InputError("a number of a curve or an angle is too large");
  return value;
}

Pen::Pen(Source& source)
    : source_(source), budget_(std::min(max_vertices, 1'000'000 + 8 * source.text.size())) {
  source.is_drawing = true;
}

void Pen::spend() {
  expect(1);
  --budget_;
}

void Pen::expect(double work) const {
  if (work > static_cast<double>(budget_))
    throw InputError("the drawing unfolds to too many points for its size");
}

void Pen::add(const Spot& transformed) {
  spend();
  RationalPoint point = make_point(transformed.x, transformed.y);
  if (ring_.empty() || ring_.back() != point) ring_.push_back(std::move(point));
}

void Pen::move_to(const Spot& spot) {
  if (!ring_.empty())
    (ring_.front() == ring_.back() ? closed_ : open_).push_back(std::exchange(ring_, {}));
  position_ = start_ = spot;
  add(transform_(spot));
}

void Pen::line_to(const Spot& spot) {
  position_ = spot;
  add(transform_(spot));
}

void Pen::close() {
  line_to(start_);
  move_to(start_);
}

void Pen::quadratic_to(const Spot& control, const Spot& end) {
  const auto toward_control = [&](const Spot& from) {
    return Spot{(from.x + 2 * control.x) / 3, (from.y + 2 * control.y) / 3};
  };
  cubic_to(toward_control(position_), toward_control(end), end);
}

void Pen::cubic_to(const Spot& first, const Spot& second, const Spot& end) {
  const std::array legs{first - position_, second - position_, end - position_};
  const auto is_in_line = [](const Spot& p, const Spot& q) { return p.x * q.y == p.y * q.x; };
  if (is_in_line(legs[0], legs[1]) && is_in_line(legs[0], legs[2]) && is_in_line(legs[1], legs[2]))
    return line_to(end);
  const std::array points{approximate_spot(legs[0]), approximate_spot(legs[1]),
                          approximate_spot(legs[2])};
  const auto offset = [&](double t) {
    const auto on = [&](std::size_t axis) {
      return t * (3 * (1 - t) * ((1 - t) * points[0][axis] + t * points[1][axis]) +
                  t * t * points[2][axis]);
    };
    return Offset{on(0), on(1)};
  };
  flatten(
      offset, std::max({length_of(legs[0]), length_of(legs[1]), length_of(legs[2])}),
      6 * std::max(length_of(second - first - legs[0]), length_of(end - second - (second - first))),
      end);
}

void Pen::arc_to(Offset u, Offset v, double from, double sweep, const Spot& end) {
  const auto offset = [&](double t) {
    const double along_u = std::cos(from + t * sweep) - std::cos(from);
    const double along_v = std::sin(from + t * sweep) - std::sin(from);
    return Offset{along_u * u[0] + along_v * v[0], along_u * u[1] + along_v * v[1]};
  };
  const double radius = std::hypot(std::hypot(u[0], u[1]), std::hypot(v[0], v[1]));
  flatten(offset, radius, radius * sweep * sweep, end);
}

void Pen::ellipse(const Transform& shape) {
  move_to(shape({1, 0}));
  arc_to(approximate_spot(shape.along_x), approximate_spot(shape.along_y), 0, 2 * std::numbers::pi,
         start_);
  close();
}

void Pen::flatten(const std::function<Offset(double)>& offset, double size, double bend,
                  const Spot& end) {
  const Offset along_x = approximate_spot(transform_.along_x);
  const Offset along_y = approximate_spot(transform_.along_y);
  const double stretch = std::hypot(length_of(transform_.along_x), length_of(transform_.along_y));
  if (!(size * stretch > 1e-50)) return line_to(end);
  const double flatness = source_.options.flatness.value_or(size * stretch / 200);
  if (!(flatness > 1e-9 * size * stretch))
    throw InputError("--flatness is too small for this curve");
  flatness_ = std::max(flatness_, flatness);

  // A hundredth of the flatness goes into rounding the points to decimals.
  const auto pieces =
      static_cast<int>(std::ceil(std::sqrt(bend * stretch / (8 * 0.99 * flatness))));
  const Rational step =
      parse_rational(fmt::format("1e{}", static_cast<int>(std::floor(std::log10(flatness / 100)))));
  const auto rounded = [&, unit = approximately(step)](double length) {
    return step * std::llround(length / unit);
  };
  const Spot from = transform_(position_);
  for (int piece = 1; piece < pieces; ++piece) {
    const auto [x, y] = offset(static_cast<double>(piece) / pieces);
    add(from +
        Spot{rounded(x * along_x[0] + y * along_y[0]), rounded(x * along_x[1] + y * along_y[1])});
  }
  line_to(end);
}

void Pen::end_path(Shape like, bool by_nonzero_rule) {
  move_to({0, 0});
  ring_.clear();
  if (const double flatness = std::exchange(flatness_, 0); flatness > 0)
    like.changes.push_back(
        {flatness,
         fmt::format("its curves were flattened, to within {:.3g}; --flatness changes that",
                     flatness)});
  if (transform_.is_rounded)
    like.changes.push_back(
        {0, "the sines and tangents of its transforms were rounded to 12 places"});
  if (like.stroke_width)
    *like.stroke_width *=
        std::sqrt(std::abs(approximately(transform_.along_x.x * transform_.along_y.y -
                                         transform_.along_x.y * transform_.along_y.x)));

  FileRings rings;
  std::ranges::move(std::exchange(open_, {}), std::back_inserter(closed_));
  for (FileRing& line : std::exchange(closed_, {})) {
    const bool is_drawn_open = line.front() != line.back();
    if (like.is_filled && is_drawn_open && !like.stroke_width && line.size() > 2)
      line.push_back(line.front());
    if (const std::optional<Change> change = mend_the_seam(line))
      merge_changes(like.changes, {*change});
    if (point_count({line}) > 2 && (like.is_filled || line.front() == line.back()) &&
        !lies_on_one_line(line)) {
      rings.push_back(std::move(line));
    } else if (line.size() > 1 && (like.stroke_width || !like.is_filled)) {
      Shape& open = source_.open_lines.emplace_back(like);
      open.rings = {std::move(line)};
      open.is_filled = false;
    }
  }
  std::size_t dissolved = 0;
  // What is not filled has no fill rule, and each of its outlines is a wall.
  Shapes shapes = by_nonzero_rule && like.is_filled
                      ? nest_by_nonzero_rule(std::move(rings), dissolved)
                      : nest_rings(std::move(rings));
  if (dissolved > 0)
    source_.passed_over["inner ring that the nonzero fill rule fills"] += dissolved;
  like.group = source_.shapes.size() + 1;
  for (Shape& shape : shapes) source_.shapes.emplace_back(like).rings = std::move(shape.rings);
}

}  // namespace coopguard
