// OpenStreetMap: its areas and its ways.

#include <fmt/format.h>

#include <fstream>
#include <set>

#include "formats/readers/formats.hpp"
#include "formats/readers/ogr.hpp"
#include "formats/readers/xml.hpp"

namespace coopguard {

namespace {

/// GDAL's own settings take no indoor room for an area. The longest key must come last, since
/// GDAL 3.6 passes over any that is longer than the last.
constexpr const char* osm_settings = R"(# GDAL skips the first line.
closed_ways_are_polygons=aeroway,amenity,building,craft,healthcare,historic,indoor,landuse,leisure,military,natural,office,place,room,shop,sport,tourism,building:part
[points]
[lines]
osm_id=yes
attributes=name,ref,level,indoor,barrier,highway,man_made
other_tags=no
[multilinestrings]
[other_relations]
[multipolygons]
osm_id=yes
attributes=name,ref,level,indoor,room,building,amenity,shop,landuse,leisure,natural,tourism,historic,office
other_tags=no
)";

/// GDAL joins the nodes that it has, and says nothing.
void note_missing_nodes(Source& source) {
  const XmlDocument document(source.text, "osm");
  std::set<std::string_view> nodes;
  for (const pugi::xml_node node : document.root().children("node"))
    nodes.insert(node.attribute("id").value());
  std::vector<std::string_view> clipped;
  for (const pugi::xml_node way : document.root().children("way")) {
    if (way.find_child([&](pugi::xml_node child) {
          return !child.attribute("ref").empty() && !nodes.contains(child.attribute("ref").value());
        }))
      clipped.emplace_back(way.attribute("id").value());
  }
  if (clipped.empty()) return;
  source.notices.push_back(
      fmt::format("nodes are missing from {}, such as way {}; those have lost corners or are left "
                  "out, so take a larger extract",
                  counted(clipped.size(), "way"), excerpt(clipped.front())));
}

}  // namespace

void read_osm(Source& source) {
  const OgrFile file("OSM", source);
  const std::string settings = file.scratch() / "osm.ini";
  std::ofstream(settings) << osm_settings;
  // GDAL's own index of nodes refuses the negative IDs of a drawing that was never uploaded.
  for (const char* layer : {"multipolygons", "lines"})
    file.read({layer, "--config", "OSM_CONFIG_FILE", settings, "--config",
               "OSM_USE_CUSTOM_INDEXING", "NO"});
  source.systems[""] = {.is_in_degrees = true};
  if (trim(source.text).starts_with('<')) note_missing_nodes(source);
}

}  // namespace coopguard
