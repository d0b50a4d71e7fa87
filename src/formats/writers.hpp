#pragma once

#include <span>
#include <string>

#include "coopguard/geometry/polygon.hpp"
#include "formats/frame.hpp"

// Polygons and guards as text, in the format that a file's name asks for. Points come on the grid.

namespace coopguard {

/// The text of a file that is to be written.
struct Written {
  std::string text;
  /// Whether a number had no finite decimal, and the format no room for a fraction.
  bool rounded = false;
};

/// .geojson, .pol, .csv, or .json for CG:SHOP. Any other name gets WKT. A polygon that was
/// projected is written in metres, but as GeoJSON in degrees.
Written polygon_text(const std::string& path, const Polygon& polygon, const Frame& frame = {});

/// .geojson or .csv. Any other name gets WKT. GeoJSON always numbers the guards, from 0.
Written guards_text(const std::string& path, std::span<const RationalPoint> guards,
                    const Frame& frame, bool are_numbered = false);

/// These throw InputError unless the name is "-", or ends in .wkt or one of the above.
void require_polygon_name(const std::string& path);
void require_guards_name(const std::string& path);
bool is_guards_name(const std::string& path);

/// On its grid, on one line.
std::string to_wkt(const Polygon& polygon);

}  // namespace coopguard
