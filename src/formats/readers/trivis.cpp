// TriVis maps: a [SCALE] that multiplies all points, a [BORDER], and [OBSTACLE]s, with lines of x
// y.

#include <fmt/format.h>

#include "formats/frame.hpp"
#include "formats/lines.hpp"
#include "formats/numbers.hpp"
#include "formats/readers/formats.hpp"

namespace coopguard {

Shapes read_trivis(std::string_view text) {
  enum class Section { none, name, scale, ring };
  Section section = Section::none;
  FileRings rings(1);
  std::size_t ring = 0;
  Frame scale;
  for (Lines lines(text); lines.next();) {
    const std::string_view line = lines.line();
    if (line.empty() || line.starts_with('#')) continue;
    if (equal_ignoring_case(line, "[NAME]")) {
      section = Section::name;
    } else if (equal_ignoring_case(line, "[SCALE]")) {
      section = Section::scale;
    } else if (equal_ignoring_case(line, "[BORDER]")) {
      if (!rings.front().empty()) lines.fail("a map has only one [BORDER]");
      section = Section::ring;
      ring = 0;
    } else if (equal_ignoring_case(line, "[OBSTACLE]")) {
      section = Section::ring;
      ring = rings.size();
      rings.emplace_back();
    } else if (section == Section::ring) {
      rings[ring].push_back(lines.point());
    } else if (section == Section::scale) {
      scale = Frame({}, lines.located([&] { return parse_point(line, line); }));
      if (scale.cell() <= Point{0, 0}) lines.fail("the scale must be positive");
      section = Section::none;
    } else if (section == Section::none) {
      lines.fail(fmt::format("expected [SCALE], [BORDER] or [OBSTACLE], found {}", excerpt(line)));
    }
  }
  if (scale.cell() != Point{1, 1}) {
    for (FileRing& points : rings) {
      for (RationalPoint& point : points) point = scale.to_file(point);
    }
  }
  Shapes shapes;
  add_shape(shapes, {std::move(rings)});
  return shapes;
}

}  // namespace coopguard
