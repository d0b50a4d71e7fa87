// VisiLibity environments: lines of x y. Comment lines part the rings, and the outer one comes
// first.

#include "formats/lines.hpp"
#include "formats/readers/formats.hpp"

namespace coopguard {

Shapes read_visilibity(std::string_view text) {
  FileRings rings(1);
  for (Lines lines(text); lines.next();) {
    if (lines.line().starts_with("//")) {
      if (!rings.back().empty()) rings.emplace_back();
    } else if (!lines.line().empty()) {
      rings.back().push_back(lines.point());
    }
  }
  Shapes shapes;
  add_shape(shapes, {std::move(rings)});
  return shapes;
}

}  // namespace coopguard
