#include "formats/readers/svg_syntax.hpp"

#include <fmt/format.h>

#include <cctype>
#include <cmath>
#include <numbers>
#include <vector>

#include "support/text.hpp"

namespace coopguard {
namespace {

/// Numbers need nothing between them where that is clear, as in "1.5.5-2".
class SvgScanner {
 public:
  explicit SvgScanner(std::string_view text) : rest_(text) { take(0); }

  bool done() const { return rest_.empty(); }
  bool is_at_number() const { return has(0, "0123456789+-."); }

  std::string_view letter() { return take(1); }
  std::string_view word() { return take(end_of(0, "abcdefghijklmnopqrstuvwxyzXYQ%")); }

  void expect(std::string_view mark) {
    if (!rest_.starts_with(mark)) unexpected(excerpt(mark));
    take(mark.size());
  }

  bool flag() {
    if (!has(0, "01")) unexpected("0 or 1");
    return letter() == "1";
  }

  Rational number() {
    if (!is_at_number()) unexpected("a number");
    constexpr std::string_view digits = "0123456789";
    std::size_t end = end_of(has(0, "+-") ? 1 : 0, digits);
    if (has(end, ".")) end = end_of(end + 1, digits);
    if (has(end, "eE") && has(end + 1, "0123456789+-")) end = end_of(end + 2, digits);
    return parse_rational(take(end));
  }

  /// With any unit of length or of angle: in user units, or degrees.
  Rational quantity(const Rational& whole) {
    const Rational value = number();
    if (!has(0, "abcdefghijklmnopqrstuvwxyzQ%")) return value;
    const std::string_view unit = word();
    if (unit == "%") return value * whole / 100;
    if (unit == "rad") return value * parse_rational("57.29577951308232");
    struct Unit {
      std::string_view name;
      int numerator;
      int denominator;
    };
    // The size of the font is taken to be the usual one.
    for (const auto& [name, above, below] : {Unit{"px", 1, 1},
                                             {"pt", 4, 3},
                                             {"pc", 16, 1},
                                             {"in", 96, 1},
                                             {"cm", 9600, 254},
                                             {"mm", 960, 254},
                                             {"Q", 240, 254},
                                             {"em", 16, 1},
                                             {"rem", 16, 1},
                                             {"ex", 8, 1},
                                             {"deg", 1, 1},
                                             {"grad", 9, 10},
                                             {"turn", 360, 1}}) {
      if (unit == name) return value * above / below;
    }
    throw InputError(fmt::format("there is no unit {}", excerpt(unit)));
  }

  Spot spot() { return {number(), number()}; }

  [[noreturn]] void unexpected(std::string_view wanted) const {
    throw InputError(fmt::format("expected {}, found {}", wanted,
                                 done() ? "the end of the attribute" : excerpt(rest_)));
  }

 private:
  bool has(std::size_t at, std::string_view letters) const {
    return at < rest_.size() && letters.find(rest_[at]) != letters.npos;
  }
  std::size_t end_of(std::size_t from, std::string_view letters) const {
    return std::min(rest_.find_first_not_of(letters, from), rest_.size());
  }

  std::string_view take(std::size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(end_of(count, " \t\n\r,"));
    return taken;
  }

  std::string_view rest_;
};

double radians(const Rational& degrees) { return approximately(degrees) * std::numbers::pi / 180; }
Rational to_12_places(double value) { return parse_rational(fmt::format("{:.12f}", value)); }
bool is_multiple(const Rational& degrees, int of) { return denominator(degrees / of) == 1; }

Transform transform_named(std::string_view name, const std::vector<Rational>& n) {
  const auto is = [&](std::string_view wanted, std::size_t least, std::size_t most) {
    return name == wanted && (n.size() == least || n.size() == most);
  };
  if (is("matrix", 6, 6)) return {{n[0], n[1]}, {n[2], n[3]}, {n[4], n[5]}};
  if (is("translate", 1, 2)) return {.origin = {n[0], n.size() > 1 ? n[1] : 0}};
  if (is("translateX", 1, 1)) return {.origin = {n[0], 0}};
  if (is("translateY", 1, 1)) return {.origin = {0, n[0]}};
  if (is("scaleX", 1, 1)) return {{n[0], 0}};
  if (is("scaleY", 1, 1)) return {{1, 0}, {0, n[0]}};
  if (is("scale", 1, 2)) return {{n[0], 0}, {0, n.back()}};
  if (is("rotate", 1, 3)) {
    const Spot centre = n.size() > 1 ? Spot{n[1], n[2]} : Spot{0, 0};
    return Transform{.origin = centre}
        .after(rotation(radians(n[0])))
        .after({.origin = Spot{0, 0} - centre});
  }
  if (!is("skewX", 1, 1) && !is("skewY", 1, 1))
    throw InputError(
        fmt::format("there is no transform {} of {}", excerpt(name), counted(n.size(), "number")));
  Transform skew{.is_rounded = !is_multiple(n[0], 45)};
  (name == "skewX" ? skew.along_y.x : skew.along_x.y) = to_12_places(std::tan(radians(n[0])));
  return skew;
}

/// Draws one segment of a path. `control` is the last control point, and becomes this segment's.
void draw_segment(char command, char last, const Spot& base, SvgScanner& scanner, Spot& control,
                  Pen& pen) {
  const Spot here = pen.position();
  const auto spot = [&] { return base + scanner.spot(); };
  const auto mirrored = [&](char plain, char smooth) {
    return last == plain || last == smooth ? here + here - control : here;
  };
  if (command == 'M') return pen.move_to(spot());
  if (command == 'L') return pen.line_to(spot());
  if (command == 'H') return pen.line_to({base.x + scanner.number(), here.y});
  if (command == 'V') return pen.line_to({here.x, base.y + scanner.number()});
  if (command == 'Z') return pen.close();
  if (command == 'C' || command == 'S') {
    const Spot first = command == 'C' ? spot() : mirrored('C', 'S');
    control = spot();
    return pen.cubic_to(first, control, spot());
  }
  if (command == 'Q' || command == 'T') {
    control = command == 'Q' ? spot() : mirrored('Q', 'T');
    return pen.quadratic_to(control, spot());
  }
  if (command != 'A')
    throw InputError(fmt::format("there is no path command {}", excerpt({&command, 1})));
  const Spot radii = scanner.spot();
  const Rational degrees = scanner.number();
  const bool is_large = scanner.flag();
  const bool is_positive = scanner.flag();
  draw_svg_arc(radii, degrees, is_large, is_positive, spot(), pen);
}

}  // namespace

void draw_svg_path(std::string_view data, Pen& pen) {
  char last = 0;
  bool is_relative = false;
  Spot control;
  for (SvgScanner scanner(data); !scanner.done();) {
    char command = last == 'M' ? 'L' : last;
    if (!scanner.is_at_number()) {
      const auto letter = static_cast<unsigned char>(scanner.letter().front());
      command = static_cast<char>(std::toupper(letter));
      is_relative = std::islower(letter) != 0;
    } else if (last == 'Z') {
      scanner.unexpected("a command");
    }
    if (last == 0 && command != 'M') throw InputError("a path must start with M");
    draw_segment(command, last, is_relative ? Spot(pen.position()) : Spot{0, 0}, scanner, control,
                 pen);
    last = command;
  }
}

void draw_svg_points(std::string_view points, Pen& pen) {
  for (SvgScanner scanner(points); !scanner.done();)
    pen.has_begun() ? pen.line_to(scanner.spot()) : pen.move_to(scanner.spot());
}

void draw_svg_arc(const Spot& radii, const Rational& degrees, bool is_large, bool is_positive,
                  const Spot& end, Pen& pen) {
  const double cosine = std::cos(radians(degrees));
  const double sine = std::sin(radians(degrees));
  const double a = std::abs(approximately(radii.x));
  const double b = std::abs(approximately(radii.y));
  const double dx = approximately(end.x - pen.position().x);
  const double dy = approximately(end.y - pen.position().y);
  // Half the chord, where the ellipse is a unit circle. One that is too small grows to fit.
  const double x = (cosine * dx + sine * dy) / (2 * a);
  const double y = (cosine * dy - sine * dx) / (2 * b);
  const double half = std::hypot(x, y);
  if (!(half > 0 && half < 1e50)) return pen.line_to(end);
  const double growth = std::max(1.0, half);
  const double small = 2 * std::asin(half / growth);
  const double sign = is_positive ? 1 : -1;
  const double sweep = sign * (is_large ? 2 * std::numbers::pi - small : small);
  // In the middle of the arc, its tangent is along the chord.
  const double middle = std::atan2(y, x) - sign * std::numbers::pi / 2;
  pen.arc_to({growth * a * cosine, growth * a * sine}, {-growth * b * sine, growth * b * cosine},
             middle - sweep / 2, sweep, end);
}

Transform parse_svg_transform(std::string_view list, const Spot& viewport) {
  Transform whole;
  for (SvgScanner scanner(trim(list) == "none" ? "" : list); !scanner.done();) {
    const std::string_view name = scanner.word();
    scanner.expect("(");
    std::vector<Rational> numbers;
    while (scanner.is_at_number())
      numbers.push_back(scanner.quantity(name.starts_with("scale")                 ? Rational(1)
                                         : numbers.empty() && name != "translateY" ? viewport.x
                                                                                   : viewport.y));
    scanner.expect(")");
    whole = whole.after(transform_named(name, numbers));
  }
  return whole;
}

Rational parse_svg_length(std::string_view text, const Rational& whole) {
  SvgScanner scanner(text);
  if (scanner.done()) return 0;
  Rational length = scanner.quantity(whole);
  if (!scanner.done()) throw InputError(fmt::format("{} is no length", excerpt(text)));
  return length;
}

std::optional<std::array<Spot, 2>> parse_view_box(std::string_view text) {
  SvgScanner scanner(text);
  if (scanner.done()) return std::nullopt;
  const std::array box{scanner.spot(), scanner.spot()};
  return box[1].x > 0 && box[1].y > 0 ? std::optional(box) : std::nullopt;
}

Transform fit_view_box(const std::array<Spot, 2>& box, const Spot& size, std::string_view fitting) {
  const auto says = [&](std::string_view word) { return fitting.find(word) != fitting.npos; };
  Spot scale{size.x / box[1].x, size.y / box[1].y};
  if (!says("none"))
    scale.x = scale.y = says("slice") ? std::max(scale.x, scale.y) : std::min(scale.x, scale.y);
  const auto halves = [&](const char* least, const char* most) {
    return Rational(says(least) ? 0 : says(most) ? 2 : 1, 2);
  };
  return {{scale.x, 0},
          {0, scale.y},
          {(size.x - box[1].x * scale.x) * halves("xMin", "xMax") - box[0].x * scale.x,
           (size.y - box[1].y * scale.y) * halves("YMin", "YMax") - box[0].y * scale.y}};
}

}  // namespace coopguard
