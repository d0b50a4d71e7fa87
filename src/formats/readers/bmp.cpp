#include <fmt/format.h>

#include <cstdlib>

#include "coopguard/support/input_error.hpp"
#include "formats/readers/image.hpp"

namespace coopguard {

namespace {

class BmpDecoder {
 public:
  BmpDecoder(std::string_view bytes, const ShadeJudge& is_free)
      : bytes_(bytes),
        is_free_(is_free),
        start_(number_at(10, 4)),
        palette_(14 + number_at(14, 4)),
        width_(number_at(18, 4)),
        signed_height_(static_cast<std::int32_t>(number_at(22, 4))),
        bits_(number_at(28, 2)),
        compression_(number_at(30, 4)) {}

  Raster read() const {
    const bool has_usual_masks = compression_ == 3 && bits_ == 32 && number_at(54, 4) == 0xFF0000 &&
                                 number_at(62, 4) == 0xFF;
    const bool has_runs = compression_ == 1 && bits_ == 8;
    if (palette_ < 54 || (compression_ != 0 && !has_usual_masks && !has_runs) ||
        (bits_ != 1 && bits_ != 4 && bits_ != 8 && bits_ != 24 && bits_ != 32))
      throw InputError(
          fmt::format("a BMP of {} bits with compression {} is not read; convert it to PNG", bits_,
                      compression_));
    constexpr std::size_t best_compression = 128;
    Raster raster(width_, static_cast<std::size_t>(std::abs(signed_height_)),
                  has_runs ? best_compression * bytes_.size() : 8 * bytes_.size() / bits_);
    has_runs ? read_runs(raster) : read_rows(raster);
    if (signed_height_ > 0) raster.flip();
    return raster;
  }

 private:
  std::size_t number_at(std::size_t at, std::size_t size) const {
    if (at + size > bytes_.size()) throw InputError("malformed BMP: the file ends too soon");
    std::size_t number = 0;
    while (size > 0) number = number << 8U | static_cast<unsigned char>(bytes_[at + --size]);
    return number;
  }

  /// Blue comes first.
  void set(Raster& raster, std::size_t x, std::size_t y, std::size_t colour_at) const {
    if (x >= width_ || y >= raster.height()) return;
    if (is_free_(Shade::of_colour(number_at(colour_at + 2, 1), number_at(colour_at + 1, 1),
                                  number_at(colour_at, 1), 255)))
      raster.set_free(x, y);
  }

  void read_rows(Raster& raster) const {
    const std::size_t row_bytes = (width_ * bits_ + 31) / 32 * 4;
    for (std::size_t y = 0; y < raster.height(); ++y) {
      for (std::size_t x = 0; x < width_; ++x) {
        const std::size_t at = start_ + y * row_bytes + x * bits_ / 8;
        set(raster, x, y,
            bits_ > 8 ? at
                      : palette_ + 4 * (number_at(at, 1) >> (8 - bits_ - x * bits_ % 8) &
                                        ((1U << bits_) - 1)));
      }
    }
  }

  /// Pairs of a count and a colour. After a count of 0 comes the end of a row, the end of all, a
  /// jump, or a list of colours.
  void read_runs(Raster& raster) const {
    for (std::size_t at = start_, x = 0, y = 0; y < raster.height();) {
      const std::size_t count = number_at(at++, 1);
      const std::size_t code = number_at(at++, 1);
      for (std::size_t i = 0; i < count; ++i) set(raster, x++, y, palette_ + 4 * code);
      if (count > 0) continue;
      if (code == 1) return;
      if (code == 0) {
        x = 0;
        ++y;
      } else if (code == 2) {
        x += number_at(at++, 1);
        y += number_at(at++, 1);
      } else {
        for (std::size_t i = 0; i < code; ++i)
          set(raster, x++, y, palette_ + 4 * number_at(at++, 1));
        at += code % 2;
      }
    }
  }

  std::string_view bytes_;
  const ShadeJudge& is_free_;
  std::size_t start_;
  std::size_t palette_;
  std::size_t width_;
  std::int64_t signed_height_;  ///< Positive if the last row comes first.
  std::size_t bits_;
  std::size_t compression_;
};

}  // namespace

Raster read_bmp(std::string_view bytes, const ShadeJudge& is_free) {
  return BmpDecoder(bytes, is_free).read();
}

}  // namespace coopguard
