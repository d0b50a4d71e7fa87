#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "coopguard/geometry/rational_point.hpp"

namespace coopguard {

/// A user's text for XML or HTML. What cannot stand in either becomes a question mark.
std::string escape_markup(std::string_view text);

/// The part of the grid that a figure shows.
struct Viewport {
  std::array<double, 2> low;
  std::array<double, 2> high;
  bool y_down = false;
  double margin = 0;   ///< In pixels, as is the width.
  double width = 0;    ///< With 0, the longer side has 1000 pixels and the margins.
  double x_scale = 1;  ///< As in a Pose.
};

/// A drawing of that, in pixels.
class SvgCanvas {
 public:
  struct Spot {
    double x;
    double y;
  };

  /// "none" is no paint.
  struct Paint {
    std::string_view fill;
    std::string_view stroke = "none";
    double width = 0;
    std::string_view attributes = {};
  };

  /// How a mark looks in the legend.
  enum class Sample { area, line, disc, cross };

  explicit SvgCanvas(const Viewport& viewport);

  Spot spot(const RationalPoint& point) const {
    return spot_at(point.approximate_x(), point.approximate_y());
  }
  Spot spot_at(double x, double y) const;
  bool shows(Spot spot) const {
    return spot.x >= 0 && spot.x <= width_ && spot.y >= 0 && spot.y <= height_;
  }
  double width() const { return width_; }
  double height() const { return height_; }
  /// Adds a white strip below, and returns the height at which that begins.
  double add_strip(double height);
  /// The distance between that many points, if they were spread evenly.
  double spacing(std::size_t points) const;

  // These add to the path that draw() then draws.
  void line(Spot from, Spot to);
  void ring(std::span<const RationalPoint> points);
  void chain(std::span<const Spot> spots, bool is_closed);
  void disc(Spot centre, double radius);
  void cross(Spot centre, double radius);
  void everything();

  /// If anything is drawn, its meaning goes into the legend.
  void draw(const Paint& paint, std::string_view meaning = "", Sample sample = Sample::area);
  void write(Spot start, std::string_view text, std::string_view colour);

  void begin_group(std::string_view id);
  void end_group();
  std::string finish(std::string_view title, bool with_legend);

 private:
  struct Entry {
    Paint paint;
    std::string meaning;
    Sample sample;
  };

  void add_text(Spot start, std::string_view text, std::string_view colour);
  /// Returns its height.
  double draw_legend();

  Viewport viewport_;
  double scale_;
  double width_;
  double height_;
  std::vector<Entry> legend_;
  std::string text_;
  std::string path_;
};

}  // namespace coopguard
