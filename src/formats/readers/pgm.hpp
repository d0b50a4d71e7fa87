#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

#include "formats/readers/raster.hpp"

namespace coopguard {

/// A binary or plain PGM image, whose first row becomes the raster's highest. Throws InputError.
Raster read_pgm(std::string_view bytes,
                const std::function<bool(std::size_t grey, std::size_t white)>& is_free);

}  // namespace coopguard
