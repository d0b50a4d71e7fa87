#pragma once

#include <span>
#include <string>
#include <string_view>

#include "coopguard/geometry/polygon.hpp"
#include "coopguard/geometry/rational_point.hpp"

namespace coopguard {

/// A user's text for XML or HTML. What cannot stand in either becomes a question mark.
std::string escape_markup(std::string_view text);

/// A drawing of one polygon's part of the grid.
class SvgCanvas {
 public:
  struct Spot {
    double x;
    double y;
  };

  SvgCanvas(const Polygon& polygon, bool y_down, std::string_view title);

  /// A width for thin lines, which shrinks as the polygon's detail grows.
  double pen() const { return pen_; }

  Spot spot(const RationalPoint& point) const;

  // These add to the path that draw() then draws.
  void line(Spot from, Spot to);
  void ring(std::span<const RationalPoint> points);
  void disc(Spot centre, double radius);

  /// "none" is no paint. The width is in pens.
  void draw(std::string_view fill, std::string_view stroke = "none", double width = 0,
            std::string_view attributes = "");

  void begin_group(std::string_view id);
  void end_group();
  std::string finish();

 private:
  bool y_down_;
  Point low_;
  double scale_;
  double height_;
  double pen_;
  std::string text_;
  std::string path_;
};

}  // namespace coopguard
