#include "coopguard/support/input_error.hpp"
#include "formats/readers/image.hpp"

#ifdef COOPGUARD_HAS_PNG
#include <png.h>

#include <algorithm>
#include <array>
#include <csetjmp>
#include <cstdio>
#include <string>
#include <vector>
#endif

namespace coopguard {

#ifndef COOPGUARD_HAS_PNG

Raster read_png(std::string_view /*bytes*/, const ShadeJudge& /*is_free*/) {
  throw InputError(
      "PNG needs libpng, and this program was built without it: install libpng-dev, and build "
      "again");
}

#else

namespace {

/// Decodes any PNG to 16-bit RGBA, a row at a time. Gamma is not applied, as ROS does not apply it.
class PngDecoder {
 public:
  explicit PngDecoder(std::string_view bytes)
      : rest_(bytes),
        png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, on_error,
                                    [](png_structp, png_const_charp) {})),
        info_(png_create_info_struct(png_)) {}
  PngDecoder(const PngDecoder&) = delete;
  PngDecoder& operator=(const PngDecoder&) = delete;
  ~PngDecoder() { png_destroy_read_struct(&png_, &info_, nullptr); }

  Raster read(const ShadeJudge& is_free) {
    constexpr std::size_t best_compression = 1032;
    const std::size_t most_bits = 8 * best_compression * rest_.size();
    guarded([&] {
      png_set_read_fn(png_, this, on_read);
      png_read_info(png_, info_);
    });
    const std::size_t bits_each =
        std::size_t{png_get_bit_depth(png_, info_)} * png_get_channels(png_, info_);
    Raster raster(png_get_image_width(png_, info_), png_get_image_height(png_, info_),
                  most_bits / bits_each);
    guarded([&] {
      png_set_expand_16(png_);
      png_set_gray_to_rgb(png_);
      png_set_add_alpha(png_, full, PNG_FILLER_AFTER);
      png_read_update_info(png_, info_);
    });
    if (png_get_interlace_type(png_, info_) == PNG_INTERLACE_NONE) {
      read_pass(raster, {0, 0}, {1, 1}, is_free);
      return raster;
    }
    for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; ++pass) {
      read_pass(raster, {PNG_PASS_START_COL(pass), PNG_PASS_START_ROW(pass)},
                {PNG_PASS_COL_OFFSET(pass), PNG_PASS_ROW_OFFSET(pass)}, is_free);
    }
    return raster;
  }

 private:
  static constexpr std::size_t full = 0xFFFF;

  void read_pass(Raster& raster, Point first, Point step, const ShadeJudge& is_free) {
    const auto width = static_cast<Coordinate>(raster.width());
    std::vector<png_byte> row(png_get_rowbytes(png_, info_));
    for (Coordinate y = first.y; y < static_cast<Coordinate>(raster.height()) && first.x < width;
         y += step.y) {
      guarded([&] { png_read_row(png_, row.data(), nullptr); });
      const png_byte* next = row.data();
      for (Coordinate x = first.x; x < width; x += step.x, next += 8) {
        const auto channel = [&](std::size_t i) {
          return std::size_t{next[2 * i]} << 8U | next[2 * i + 1];
        };
        if (is_free(Shade::of_colour(channel(0), channel(1), channel(2), full, channel(3) == full)))
          raster.set_free(static_cast<std::size_t>(x), static_cast<std::size_t>(y));
      }
    }
  }

  /// libpng leaves by a long jump, so the calls must own nothing.
  template <class Calls>
  void guarded(Calls calls) {
    if (setjmp(png_jmpbuf(png_)) != 0)
      throw InputError(std::string("malformed PNG: ") + error_.data());
    calls();
  }

  static void on_error(png_structp png, png_const_charp message) {
    auto& error = static_cast<PngDecoder*>(png_get_error_ptr(png))->error_;
    std::snprintf(error.data(), error.size(), "%s", message);
    png_longjmp(png, 1);
  }

  static void on_read(png_structp png, png_bytep target, std::size_t count) {
    std::string_view& rest = static_cast<PngDecoder*>(png_get_io_ptr(png))->rest_;
    if (count > rest.size()) png_error(png, "the file ends too soon");
    std::copy_n(rest.begin(), count, target);
    rest.remove_prefix(count);
  }

  std::string_view rest_;
  std::array<char, 200> error_{};
  png_structp png_;
  png_infop info_;
};

}  // namespace

Raster read_png(std::string_view bytes, const ShadeJudge& is_free) {
  return PngDecoder(bytes).read(is_free);
}

#endif

}  // namespace coopguard
