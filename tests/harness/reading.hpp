#pragma once

#include <string>

#include "formats/numbers.hpp"
#include "formats/polygon_file.hpp"
#include "formats/shapes.hpp"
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
    return vertices_in(parse_polygon(bytes, options));
  } catch (const InputError& error) {
    return error.what();
  }
}

/// Of the polygon as it is used, in the file's units.
inline double area_in(const PolygonFile& file) {
  const Polygon& polygon = file.gallery.polygon();
  FileRings rings(hole_count(polygon) + 1);
  for (std::size_t i = 0; i < rings.size(); ++i) {
    for (const Point vertex : ring_of(polygon, i)) rings[i].push_back(file.frame.to_file(vertex));
  }
  return area_of(rings);
}

inline bool has_geos() {
  return read("POLYGON((0 0, 9 0, 0 9))", {.clearance = 1}).find("libgeos-dev") ==
         std::string::npos;
}

}  // namespace coopguard::test
