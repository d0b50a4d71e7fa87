#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

#include "formats/readers/raster.hpp"

namespace coopguard {

/// A pixel.
struct Shade {
  std::size_t grey;
  std::size_t white;
  bool is_opaque = true;

  /// By its luma, as Nav2 has it. A grey keeps its share of white exactly.
  static Shade of_colour(std::size_t red, std::size_t green, std::size_t blue, std::size_t white,
                         bool is_opaque = true) {
    return {(3 * (299 * red + 587 * green + 114 * blue) + 500) / 1000, 3 * white, is_opaque};
  }
};

/// It is asked once for each shade that an image has.
using ShadeJudge = std::function<bool(Shade)>;

bool is_png(std::string_view bytes);
bool is_pgm(std::string_view bytes);
bool is_bmp(std::string_view bytes);

/// The free pixels of a PNG, a PGM or a BMP, with its first row at y = 0. Throws InputError.
Raster read_image(std::string_view bytes, const ShadeJudge& is_free);

// For that alone. They ask for each pixel.
Raster read_png(std::string_view bytes, const ShadeJudge& is_free);
Raster read_bmp(std::string_view bytes, const ShadeJudge& is_free);
Raster read_pgm(std::string_view bytes, const ShadeJudge& is_free);

}  // namespace coopguard
