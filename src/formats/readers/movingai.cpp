// MovingAI grid maps. As in their scenario files, x is the column and y the row, counted from the
// top.

#include <fmt/format.h>

#include "formats/lines.hpp"
#include "formats/numbers.hpp"
#include "formats/readers/formats.hpp"
#include "formats/readers/raster.hpp"

namespace coopguard {
namespace {

Raster read_header(Lines& lines, std::size_t room) {
  std::optional<std::size_t> width;
  std::optional<std::size_t> height;
  while (lines.next() && !equal_ignoring_case(lines.line(), "map")) {
    const std::vector<std::string_view> words = words_of(lines.line());
    if (words.empty() || equal_ignoring_case(words[0], "type") || words[0].starts_with('#'))
      continue;
    const std::optional<std::size_t> size =
        words.size() == 2 ? parse_count(words[1]) : std::nullopt;
    const bool is_width = equal_ignoring_case(words[0], "width");
    if (!size || (!is_width && !equal_ignoring_case(words[0], "height"))) {
      lines.fail(
          fmt::format("expected a height, a width or \"map\", found {}", excerpt(lines.line())));
    }
    (is_width ? width : height) = size;
  }
  if (!width || !height) lines.fail("the header needs a height and a width");
  return lines.located([&] { return Raster(*width, *height, room); });
}

}  // namespace

void read_movingai(Source& source) {
  Lines lines(source.text);
  Raster raster = read_header(lines, source.text.size());
  std::size_t y = 0;
  while (lines.next()) {
    const std::string_view row = lines.line();
    if (row.empty()) continue;
    if (y == raster.height())
      lines.fail(fmt::format("the map has more than its {} rows", raster.height()));
    if (row.size() != raster.width())
      lines.fail(fmt::format("expected a row of {} cells, found {}", raster.width(), row.size()));
    for (std::size_t x = 0; x < row.size(); ++x) {
      if (std::string_view(".GS").find(row[x]) != row.npos) {
        raster.set_free(x, y);
      } else if (std::string_view("@OTW").find(row[x]) == row.npos) {
        lines.fail(
            fmt::format("column {}: {} is no kind of terrain", x + 1, excerpt(row.substr(x, 1))));
      }
    }
    ++y;
  }
  if (y < raster.height())
    lines.fail(fmt::format("the map ends after {} of its {} rows", y, raster.height()));
  source.shapes = raster.trace({});
  source.is_raster = source.pose.y_down = true;
  // These maps need no wall round them.
  for (Shape& shape : source.shapes) shape.runs_along_the_edge = false;
}

}  // namespace coopguard
