#include <fmt/format.h>

#include <optional>

#include "formats/numbers.hpp"
#include "formats/readers/image.hpp"
#include "support/text.hpp"

namespace coopguard {
namespace {

/// A comment may start anywhere, and runs to the end of its line.
std::string_view take_field(std::string_view& bytes) {
  const auto skip_comment = [&] {
    if (bytes.starts_with('#'))
      bytes.remove_prefix(std::min(bytes.find_first_of("\n\r"), bytes.size()));
  };
  for (skip_comment(); !bytes.empty() && is_space(bytes.front()); skip_comment())
    bytes.remove_prefix(1);
  const std::string_view word = bytes.substr(0, bytes.find_first_of(" \t\n\v\f\r#"));
  bytes.remove_prefix(word.size());
  skip_comment();
  return word;
}

std::size_t take_number(std::string_view& bytes, std::string_view what) {
  const std::string_view word = take_field(bytes);
  const std::optional<std::size_t> number = parse_count(word);
  if (!number)
    throw InputError(fmt::format("expected {}, found {}", what,
                                 word.empty() ? "the end of the file" : excerpt(word)));
  return *number;
}

}  // namespace

Raster read_pgm(std::string_view bytes, const ShadeJudge& is_free) {
  const std::string_view magic = take_field(bytes);
  if (magic != "P5" && magic != "P2")
    throw InputError("it is no PNG, BMP or PGM (P5 or P2); convert it to one");
  const std::size_t width = take_number(bytes, "the width");
  const std::size_t height = take_number(bytes, "the height");
  const std::size_t white = take_number(bytes, "the value of white");
  if (white == 0 || white > 65535)
    throw InputError(fmt::format("white must be 1 to 65535, not {}", white));
  const bool binary = magic == "P5";
  const std::size_t bytes_each = white > 255 ? 2 : 1;
  bytes.remove_prefix(std::min<std::size_t>(1, bytes.size()));
  Raster raster(width, height, binary ? bytes.size() / bytes_each : bytes.size());

  for (std::size_t pixel = 0; pixel < width * height; ++pixel) {
    std::size_t grey = binary ? 0 : take_number(bytes, "a pixel");
    for (std::size_t i = 0; binary && i < bytes_each; ++i)
      grey = grey << 8U | static_cast<unsigned char>(bytes[pixel * bytes_each + i]);
    if (grey > white)
      throw InputError(fmt::format("row {}, column {}: {} is whiter than white", pixel / width + 1,
                                   pixel % width + 1, grey));
    if (is_free({grey, white})) raster.set_free(pixel % width, pixel / width);
  }
  return raster;
}

}  // namespace coopguard
