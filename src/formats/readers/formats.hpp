#pragma once

#include <span>
#include <string>
#include <string_view>

#include "formats/readers/source.hpp"

// The formats that polygons are read from. Each reader is in a file of its own, and throws
// InputError.

namespace coopguard {

/// A name for --format, and its reader.
struct Format {
  std::string_view name;
  void (*read)(Source& source);
  bool is_text = true;  ///< Otherwise its reader gets the bytes as they are.
};

std::span<const Format> formats();
const Format& format_named(std::string_view name);

void read_wkt(Source& source);
void read_wkb(Source& source);
void read_geojson(Source& source);
void read_cgshop(Source& source);
void read_json_rings(Source& source);
void read_pol(Source& source);
void read_poly(Source& source);
void read_visilibity(Source& source);
void read_trivis(Source& source);
void read_graphml(Source& source);
void read_table(Source& source);
void read_movingai(Source& source);
void read_ros(Source& source);
void read_floor_image(Source& source);
void read_svg(Source& source);
void read_ipe(Source& source);
void read_kml(Source& source);
// These go through GDAL.
void read_shapefile(Source& source);
void read_geopackage(Source& source);
void read_dxf(Source& source);
void read_osm(Source& source);

bool is_trivis_section(std::string_view line);

}  // namespace coopguard
