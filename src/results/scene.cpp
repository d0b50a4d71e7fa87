#include "results/scene.hpp"

#include <utility>

#include "coopguard/geometry/validity.hpp"
#include "formats/numbers.hpp"

namespace coopguard {

PolygonFile stored_polygon(const JsonValue& root) {
  const JsonValue geometry = root.at("geometry");
  Polygon polygon;
  bool outer = true;
  for (const JsonValue& stored : geometry.at("rings").elements()) {
    Ring& ring = std::exchange(outer, false) ? polygon.outer() : polygon.inners().emplace_back();
    for (const RationalPoint& point : stored.flat_points(0)) {
      if (!point.on_grid()) stored.fail("expected whole numbers");
      ring.push_back(point.floor());
    }
  }
  const std::string_view unit = geometry.at("unit").text();
  Frame frame(geometry.at("origin").point(), parse_point(unit, unit));
  if (frame.cell() <= Point{0, 0}) geometry.at("unit").fail("expected a positive number");
  const std::optional<JsonValue> options = root.find("options");
  const std::optional<JsonValue> format = options ? options->find("format") : std::nullopt;
  frame.set_pose({.y_down = geometry.find("y_down") || (format && format->text() == "movingai")});
  try {
    return {Gallery(std::move(polygon)), frame};
  } catch (const InvalidPolygon& invalid) {
    geometry.fail(invalid.what());
  }
}

}  // namespace coopguard
