#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <string_view>

#include "coopguard/geometry/number.hpp"
#include "formats/readers/source.hpp"

// What SVG and Ipe share: paths of lines and curves, under transforms. Lines stay exact.

namespace coopguard {

/// A point or a vector of a drawing.
struct Spot {
  Rational x;
  Rational y;

  friend Spot operator+(const Spot& a, const Spot& b) { return {a.x + b.x, a.y + b.y}; }
  friend Spot operator-(const Spot& a, const Spot& b) { return {a.x - b.x, a.y - b.y}; }
};

/// It takes (x, y) to x `along_x` + y `along_y` + `origin`.
struct Transform {
  Spot along_x{1, 0};
  Spot along_y{0, 1};
  Spot origin{0, 0};
  bool is_rounded = false;

  Spot operator()(const Spot& spot) const;
  /// First the inner one, and then this. Throws InputError if the numbers grow huge.
  Transform after(const Transform& inner) const;
};

/// About the origin. Its sine and cosine are rounded to 12 places.
Transform rotation(double radians);

/// Throws InputError.
Rational parse_rational(std::string_view text);

/// Throws InputError if it is too large.
double approximately(const Rational& number);

/// Draws one path after another into a source. Everything throws InputError, without a place.
class Pen {
 public:
  explicit Pen(Source& source);

  void begin_path(const Transform& transform) { transform_ = transform; }
  /// Its polygons and lines are as `like`, whose stroke has its width before the transform.
  /// Subpaths that were not closed are taken as closed if that is filled.
  void end_path(Shape like, bool by_nonzero_rule);

  const Spot& position() const { return position_; }
  bool has_begun() const { return !ring_.empty() || !closed_.empty() || !open_.empty(); }

  void move_to(const Spot& spot);
  void line_to(const Spot& spot);
  void quadratic_to(const Spot& control, const Spot& end);
  void cubic_to(const Spot& first, const Spot& second, const Spot& end);
  /// Along the ellipse of cos(t) `u` + sin(t) `v`, from t = `from` on by `sweep`.
  void arc_to(std::array<double, 2> u, std::array<double, 2> v, double from, double sweep,
              const Spot& end);
  /// The image of the unit circle.
  void ellipse(const Transform& shape);
  void close();

  /// Counts work that a small file could multiply, and throws if there is too much.
  void spend();
  /// Throws at once if there will be that much.
  void expect(double work) const;

 private:
  using Offset = std::array<double, 2>;

  /// `offset` leads from the pen to the curve at a time from 0 to 1. `bend` bounds its second
  /// derivative.
  void flatten(const std::function<Offset(double)>& offset, double size, double bend,
               const Spot& end);
  void add(const Spot& transformed);

  Source& source_;
  std::size_t budget_;
  Transform transform_;
  Spot position_;
  Spot start_;
  FileRing ring_;
  FileRings closed_;
  FileRings open_;
  double flatness_ = 0;  ///< The most that was allowed in this path.
};

}  // namespace coopguard
