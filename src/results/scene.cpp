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
  Pose pose{.y_down = geometry.find("y_down") || (format && format->text() == "movingai")};
  if (const std::optional<JsonValue> scale = geometry.find("x_scale")) {
    pose.x_scale = parse_amount(scale->text(), "scale");
    if (pose.x_scale < 0.001 || pose.x_scale > 1) scale->fail("expected a number from 0.001 to 1");
  }
  if (const std::optional<JsonValue> projection = geometry.find("projection")) {
    pose.projection = {projection->at("origin").point(), projection->at("degrees_a_metre").point()};
    const RationalPoint& scale = pose.projection->degrees_a_metre;
    if (!(scale.approximate_x() > 0 && scale.approximate_y() > 0))
      projection->fail("expected positive numbers");
  }
  if (const std::optional<JsonValue> yaw = geometry.find("yaw")) {
    pose.yaw = parse_point(yaw->text(), "0").approximate_x();
    pose.pivot = geometry.at("pivot").point();
  }
  if (const std::optional<JsonValue> crs = geometry.find("crs")) pose.crs = crs->text();
  frame.set_pose(pose);
  try {
    return {Gallery(std::move(polygon)), frame};
  } catch (const InvalidPolygon& invalid) {
    geometry.fail(invalid.what());
  }
}

}  // namespace coopguard
