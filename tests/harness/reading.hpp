#pragma once

#include <string>

#include "formats/numbers.hpp"
#include "formats/polygon_file.hpp"
#include "harness/polygons.hpp"
#include "support/text.hpp"

namespace coopguard::test {

/// The vertices in the file's units, ring after ring.
inline std::string vertices_in(const PolygonFile& file) {
  std::string text = file.displacement ? "not exact " : "";
  for (const Point vertex : vertices_of(file.gallery.polygon()))
    text += to_text(file.frame.to_file(vertex));
  return text;
}

/// Those, or the error.
inline std::string read(const std::string& bytes, const ReadOptions& options = {}) {
  try {
    return vertices_in(parse_polygon(decode_text(bytes), options));
  } catch (const InputError& error) {
    return error.what();
  }
}

}  // namespace coopguard::test
