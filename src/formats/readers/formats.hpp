#pragma once

#include <span>
#include <string>
#include <string_view>

#include "formats/shapes.hpp"

// The formats that polygons are read from. Each reader is in a file of its own, and throws
// InputError.

namespace coopguard {

/// A name for --format, and its reader.
struct Format {
  std::string_view name;
  /// `path` is the file's, for a format that names other files.
  Shapes (*read)(std::string_view text, const std::string& path);
};

std::span<const Format> formats();
const Format& format_named(std::string_view name);

/// By the content. The path only settles what that leaves open.
const Format& detect_format(std::string_view text, const std::string& path);

Shapes read_wkt(std::string_view text);
Shapes read_geojson(std::string_view text);
Shapes read_cgshop(std::string_view text);
Shapes read_json_rings(std::string_view text);
Shapes read_pol(std::string_view text);
Shapes read_visilibity(std::string_view text);
Shapes read_trivis(std::string_view text);
Shapes read_graphml(std::string_view text);
Shapes read_ring_table(std::string_view text);
Shapes read_movingai(std::string_view text);
Shapes read_ros(std::string_view text, const std::string& path);

}  // namespace coopguard
