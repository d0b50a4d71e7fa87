#include "formats/readers/image.hpp"

#include <fmt/format.h>

#include <optional>
#include <vector>

#include "formats/readers/formats.hpp"
#include "support/text.hpp"

namespace coopguard {

bool is_png(std::string_view bytes) { return bytes.starts_with("\x89PNG"); }

bool is_pgm(std::string_view bytes) {
  return (bytes.starts_with("P5") || bytes.starts_with("P2")) && bytes.size() > 2 &&
         (is_space(bytes[2]) || bytes[2] == '#');
}

bool is_bmp(std::string_view bytes) {
  return bytes.starts_with("BM") && bytes.size() > 17 && bytes[16] == 0 && bytes[17] == 0;
}

Raster read_image(std::string_view bytes, const ShadeJudge& is_free) {
  std::vector<std::optional<bool>> verdicts;
  const auto remembered = [&](Shade shade) {
    verdicts.resize(2 * shade.white + 2);
    std::optional<bool>& verdict = verdicts[2 * shade.grey + (shade.is_opaque ? 1 : 0)];
    if (!verdict) verdict = is_free(shade);
    return *verdict;
  };
  return (is_png(bytes) ? read_png : is_bmp(bytes) ? read_bmp : read_pgm)(bytes, remembered);
}

void read_floor_image(Source& source) {
  // As ROS's usual thresholds have it, in thousandths of black.
  constexpr std::size_t free_up_to = 196;
  constexpr std::size_t blocked_from = 650;
  bool has_unknown = false;
  source.shapes = read_image(source.text, [&](Shade shade) {
                    const std::size_t darkness = 1000 * (shade.white - shade.grey);
                    const bool is_unknown =
                        !shade.is_opaque || (darkness > free_up_to * shade.white &&
                                             darkness < blocked_from * shade.white);
                    has_unknown = has_unknown || is_unknown;
                    return is_unknown ? source.options.unknown == UnknownSpace::free
                                      : darkness <= free_up_to * shade.white;
                  }).trace({});
  source.is_raster = source.pose.y_down = true;
  source.notices.push_back(
      fmt::format("it is taken as a floor plan in pixels from the top left, whose white is free; a "
                  "ROS map's YAML would give it a scale{}",
                  has_unknown && !source.options.unknown
                      ? ". Grey and transparent pixels are blocked; --unknown free frees them"
                      : ""));
}

}  // namespace coopguard
