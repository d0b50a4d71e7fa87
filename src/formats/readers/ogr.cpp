// The formats of GIS and CAD, through GDAL's ogr2ogr. It is given one driver and no sockets, since
// some of its formats can name other files and hosts.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <filesystem>
#include <fstream>

#include "formats/lines.hpp"
#include "formats/readers/feature_table.hpp"
#include "formats/readers/formats.hpp"
#include "support/child.hpp"

namespace coopguard {
namespace {

/// GDAL's own settings take no indoor room for an area. The longest key must come last, since
/// GDAL 3.6 passes over any that is longer than the last.
constexpr const char* osm_settings =
    R"(# GDAL skips the first line.
closed_ways_are_polygons=amenity,building,indoor,landuse,leisure,natural,room,shop,building:part
[points]
[lines]
[multilinestrings]
[other_relations]
[multipolygons]
osm_id=yes
attributes=name,ref,level,indoor,room,building,amenity,shop,landuse,leisure,natural
other_tags=no
)";

/// Returns what it prints.
std::string run_ogr2ogr(std::vector<std::string> arguments, std::string_view driver,
                        Source& source) {
  arguments.insert(arguments.begin(), "ogr2ogr");
  const Printed printed = run_tool(arguments);
  if (printed.is_missing)
    throw InputError(
        fmt::format("{} files are read by ogr2ogr, which is missing: install gdal-bin", driver));
  Lines complaints(printed.errors);
  const std::string_view first = complaints.next() ? complaints.line().substr(0, 300) : "";
  if (!printed.succeeded || printed.errors.find("ERROR") != std::string::npos)
    throw InputError(fmt::format("ogr2ogr cannot read it as {}: {}", driver, first));
  if (!first.empty()) source.notices.push_back(fmt::format("ogr2ogr says: {}", first));
  return printed.output;
}

/// Before version 3.7 or so, a driver can be chosen only by leaving out the others.
std::string other_drivers(std::string_view driver, Source& source) {
  const std::string list = run_ogr2ogr({"--formats"}, driver, source);
  std::vector<std::string_view> others;
  for (Lines lines(list); lines.next();) {
    const std::size_t end = lines.line().find(" -");
    const std::string_view name = lines.line().substr(0, end);
    if (end != list.npos && name != driver && name != "CSV" && name != "Memory" && name != "MEM")
      others.push_back(name);
  }
  return fmt::format("{},", fmt::join(others, ","));
}

}  // namespace

void read_with_ogr(std::string_view driver, Source& source) {
  std::error_code ignored;
  if (source.path == "-" || !std::filesystem::is_regular_file(source.path, ignored))
    throw InputError(fmt::format("{} must be read from a file", driver));
  const ScratchFolder folder;
  std::vector<std::string> arguments{"--config",
                                     "GDAL_SKIP",
                                     other_drivers(driver, source),
                                     "--config",
                                     "CPL_TMPDIR",
                                     folder.path(),
                                     "-f",
                                     "CSV",
                                     "-lco",
                                     "GEOMETRY=AS_WKT",
                                     "-nlt",
                                     "CONVERT_TO_LINEAR",
                                     "/vsistdout/",
                                     std::filesystem::absolute(source.path)};
  if (driver == "OSM") {
    std::ofstream(folder.path() / "osm.ini") << osm_settings;
    // GDAL's own index of nodes refuses the negative IDs of a drawing that was never uploaded.
    arguments.insert(arguments.end(),
                     {"multipolygons", "--config", "OSM_CONFIG_FILE", folder.path() / "osm.ini",
                      "--config", "OSM_USE_CUSTOM_INDEXING", "NO"});
    source.notices.emplace_back("only its areas are read, and not its nodes and open ways");
  }
  read_feature_table(decode_text(run_ogr2ogr(arguments, driver, source)), source);
}

}  // namespace coopguard
