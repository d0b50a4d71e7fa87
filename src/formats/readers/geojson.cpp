#include "formats/readers/geojson.hpp"

#include "formats/readers/formats.hpp"
#include "support/text.hpp"

namespace coopguard {
namespace {

std::string name_in(const std::optional<JsonValue>& properties) {
  for (const char* key : {"name", "Name", "NAME"}) {
    const std::optional<JsonValue> name = properties ? properties->find(key) : std::nullopt;
    if (name && !name->is_array() && !name->is_object()) return std::string(name->text());
  }
  return "";
}

}  // namespace

void for_each_geometry(const JsonValue& object, const GeometryVisitor& visit,
                       const std::optional<JsonValue>& properties) {
  const auto visit_all = [&](const JsonValue& array) {
    for (const JsonValue& member : array.elements()) for_each_geometry(member, visit, properties);
  };
  if (object.is_array()) return visit_all(object);
  const std::string_view type = object.at("type").text();
  if (equal_ignoring_case(type, "FeatureCollection")) return visit_all(object.at("features"));
  if (equal_ignoring_case(type, "GeometryCollection")) return visit_all(object.at("geometries"));
  if (!equal_ignoring_case(type, "Feature"))
    return visit(type, object.at("coordinates"), properties);
  if (const std::optional<JsonValue> geometry = object.find("geometry"))
    for_each_geometry(*geometry, visit, object.find("properties"));
}

Shapes read_geojson(std::string_view text) {
  const JsonDocument document(text);
  if (document.root().is_object() && !document.root().find("type")) {
    document.root().fail(
        R"(expected an object with "type", as in GeoJSON, or "outer_boundary", as in CG:SHOP)");
  }
  Shapes shapes;
  for_each_geometry(document.root(), [&](std::string_view type, const JsonValue& coordinates,
                                         const std::optional<JsonValue>& properties) {
    if (equal_ignoring_case(type, "Polygon"))
      add_shape(shapes, {coordinates.rings(), name_in(properties)});
    if (!equal_ignoring_case(type, "MultiPolygon")) return;
    const std::size_t group = shapes.size() + 1;
    for (const JsonValue& polygon : coordinates.elements())
      add_shape(shapes, {polygon.rings(), name_in(properties), group});
  });
  return shapes;
}

}  // namespace coopguard
