#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

#include "formats/readers/raster.hpp"

namespace coopguard {

/// A pixel. That of a colour has the sum of its three channels, and thrice the white.
struct Shade {
  std::size_t grey;
  std::size_t white;
  bool is_opaque = true;
};

/// It is asked once for each shade that an image has.
using ShadeJudge = std::function<bool(Shade)>;

bool is_png(std::string_view bytes);
bool is_pgm(std::string_view bytes);

/// The free pixels of a PNG or a PGM, with its first row at y = 0. Throws InputError.
Raster read_image(std::string_view bytes, const ShadeJudge& is_free);

// For that alone. They ask for each pixel.
Raster read_png(std::string_view bytes, const ShadeJudge& is_free);
Raster read_pgm(std::string_view bytes, const ShadeJudge& is_free);

}  // namespace coopguard
