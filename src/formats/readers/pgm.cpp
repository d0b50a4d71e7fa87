#include "formats/readers/pgm.hpp"

#include <fmt/format.h>

#include <optional>
#include <vector>

#include "formats/lines.hpp"
#include "formats/numbers.hpp"

namespace coopguard {
namespace {

std::size_t take_number(std::string_view& bytes, std::string_view what) {
  std::string_view word = take_word(bytes);
  for (; word.starts_with('#'); word = take_word(bytes))
    bytes.remove_prefix(std::min(bytes.find('\n'), bytes.size()));
  const std::optional<std::size_t> number = parse_count(word);
  if (!number)
    throw InputError(fmt::format("expected {}, found {}", what,
                                 word.empty() ? "the end of the file" : excerpt(word)));
  return *number;
}

}  // namespace

Raster read_pgm(std::string_view bytes,
                const std::function<bool(std::size_t, std::size_t)>& is_free) {
  const std::string_view magic = take_word(bytes);
  if (magic != "P5" && magic != "P2")
    throw InputError("it is not a PGM image (P5 or P2); convert it to one");
  const std::size_t width = take_number(bytes, "the width");
  const std::size_t height = take_number(bytes, "the height");
  const std::size_t white = take_number(bytes, "the value of white");
  if (white == 0 || white > 65535)
    throw InputError(fmt::format("white must be 1 to 65535, not {}", white));
  const bool binary = magic == "P5";
  const std::size_t bytes_each = white > 255 ? 2 : 1;
  bytes.remove_prefix(std::min<std::size_t>(1, bytes.size()));
  Raster raster(width, height, binary ? bytes.size() / bytes_each : bytes.size());

  std::vector<std::optional<bool>> verdicts(white + 1);
  for (std::size_t pixel = 0; pixel < width * height; ++pixel) {
    std::size_t grey = binary ? 0 : take_number(bytes, "a pixel");
    for (std::size_t i = 0; binary && i < bytes_each; ++i)
      grey = grey << 8U | static_cast<unsigned char>(bytes[pixel * bytes_each + i]);
    if (grey > white)
      throw InputError(fmt::format("row {}, column {}: {} is whiter than white", pixel / width + 1,
                                   pixel % width + 1, grey));
    if (!verdicts[grey]) verdicts[grey] = is_free(grey, white);
    if (*verdicts[grey]) raster.set_free(pixel % width, height - 1 - pixel / width);
  }
  return raster;
}

}  // namespace coopguard
