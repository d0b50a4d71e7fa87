// VisiLibity environments: lines of x y. Comment lines part the rings, and the outer one comes
// first.

#include "formats/lines.hpp"
#include "formats/readers/formats.hpp"

namespace coopguard {

void read_visilibity(Source& source) {
  FileRings rings(1);
  for (Lines lines(source.text); lines.next();) {
    if (lines.line().starts_with("//")) {
      if (!rings.back().empty()) rings.emplace_back();
    } else if (!lines.line().empty()) {
      rings.back().push_back(lines.point());
    }
  }
  add_shape(source.shapes, {std::move(rings)});
}

}  // namespace coopguard
