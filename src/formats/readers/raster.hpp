#pragma once

#include <cstddef>
#include <vector>

#include "formats/frame.hpp"
#include "formats/shapes.hpp"

namespace coopguard {

inline constexpr std::size_t max_pixels = std::size_t{1} << 30U;

/// Pixel (x, y) is the square from there to (x + 1, y + 1).
class Raster {
 public:
  /// All blocked. `room` is how many pixels the file could hold: a header that claims more is
  /// refused, by an InputError, before any memory is taken.
  Raster(std::size_t width, std::size_t height, std::size_t room);

  std::size_t width() const { return width_; }
  std::size_t height() const { return height_; }

  void set_free(std::size_t x, std::size_t y) { free_[y * width_ + x] = true; }
  bool holds(Point pixel) const;
  bool is_free(Point pixel) const;

  /// Puts the first row last.
  void flip();

  /// A polygon for each region of free pixels that are joined by their sides, without collinear
  /// points. Where a region meets itself corner to corner, the way is blocked: both corners are cut
  /// by a hundredth of a pixel.
  Shapes trace(const Frame& frame) const;

 private:
  std::size_t width_;
  std::size_t height_;
  std::vector<bool> free_;
};

}  // namespace coopguard
