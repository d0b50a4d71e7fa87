#include "formats/readers/geojson.hpp"

#include "formats/readers/formats.hpp"
#include "support/text.hpp"

namespace coopguard {
namespace {

void add_geometry(std::string_view type, const JsonValue& coordinates, Shape shape,
                  Source& source) {
  const bool is_multiple = equal_ignoring_case(type.substr(0, 5), "Multi");
  const std::string_view kind = type.substr(is_multiple ? 5 : 0);
  const auto members = [&] {
    return is_multiple ? coordinates.elements() : std::vector{coordinates};
  };
  if (equal_ignoring_case(kind, "Polygon")) {
    if (is_multiple) shape.group = source.shapes.size() + 1;
    for (const JsonValue& polygon : members()) {
      shape.rings = polygon.rings();
      if (shape.rings.empty() || shape.rings.front().empty()) continue;
      const JsonValue point = *polygon.first_element()->first_element();
      source.has_heights = source.has_heights || (point.is_array() && point.elements().size() > 2);
      add_shape(source.shapes, {std::move(shape.rings), shape.name, shape.group, shape.properties});
    }
  } else if (equal_ignoring_case(kind, "LineString")) {
    try {
      for (const JsonValue& line : members())
        source.add_line({{line.points()}, shape.name, 0, shape.properties});
    } catch (const InputError&) {
      ++source.passed_over["malformed line"];
    }
  } else {
    ++source.passed_over[equal_ignoring_case(kind, "Point") ? "point" : "other geometry"];
  }
}

void read_geojson_object(std::string_view text, Source& source) {
  const JsonDocument document(text);
  if (document.root().is_object() && !document.root().find("type")) {
    document.root().fail(
        R"(expected an object with "type", as in GeoJSON, or "outer_boundary", as in CG:SHOP)");
  }
  const std::optional<JsonValue> crs = document.root().find("crs");
  const std::optional<JsonValue> about = crs ? crs->find("properties") : std::nullopt;
  if (about && about->find("name"))
    source.systems[""] = ReferenceSystem::named(about->at("name").text());
  for_each_geometry(document.root(), [&](std::string_view type, const JsonValue& coordinates,
                                         const std::optional<JsonValue>& properties) {
    add_geometry(type, coordinates, properties ? Shape::named("", properties->scalars()) : Shape(),
                 source);
  });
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

void read_geojson(Source& source) {
  if (!is_json_sequence(source.text)) return read_geojson_object(source.text, source);
  std::size_t number = 0;
  for (const std::string_view record :
       split_at(source.text, trim(source.text).starts_with('{') ? '\n' : '\x1E')) {
    if (record.empty()) continue;
    ++number;
    try {
      read_geojson_object(record, source);
    } catch (const InputError& error) {
      throw InputError("record " + std::to_string(number) + ": " + error.what());
    }
  }
}

}  // namespace coopguard
