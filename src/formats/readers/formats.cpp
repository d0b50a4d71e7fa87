#include "formats/readers/formats.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "support/text.hpp"

namespace coopguard {
namespace {

constexpr auto all_formats = std::to_array<Format>({
    {"wkt", read_wkt},
    {"wkb", read_wkb},
    {"geojson", read_geojson},
    {"cgshop", read_cgshop},
    {"rings", read_json_rings},
    {"pol", read_pol},
    {"poly", read_poly},
    {"visilibity", read_visilibity},
    {"trivis", read_trivis},
    {"graphml", read_graphml},
    {"csv", read_table},
    {"svg", read_svg},
    {"ipe", read_ipe},
    {"movingai", read_movingai},
    {"ros", read_ros},
    {"image", read_floor_image, false},
    {"shapefile", read_shapefile, false},
    {"geopackage", read_geopackage, false},
    {"dxf", read_dxf, false},
    {"kml", read_kml},
    {"osm", read_osm, false},
});

}  // namespace

std::span<const Format> formats() { return all_formats; }

const Format& format_named(std::string_view name) {
  const auto* format = std::ranges::find(all_formats, name, &Format::name);
  if (format == all_formats.end())
    throw InputError(fmt::format("there is no format {}", excerpt(name)));
  return *format;
}

}  // namespace coopguard
