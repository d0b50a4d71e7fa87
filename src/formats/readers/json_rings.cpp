// JSON arrays: of points, of rings with the outer first, or of such polygons.

#include "formats/json_value.hpp"
#include "formats/readers/formats.hpp"

namespace coopguard {
namespace {

/// How many arrays are round the first point.
std::size_t depth_of_points(JsonValue value) {
  std::size_t depth = 0;
  for (; value.is_array() && value.first_element(); ++depth) value = *value.first_element();
  return value.is_object() || value.is_array() ? depth : depth - 1;
}

}  // namespace

void read_json_rings(Source& source) {
  const JsonDocument document(source.text);
  const JsonValue root = document.root();
  const std::vector<JsonValue> elements = root.elements();
  const std::size_t depth = depth_of_points(root);
  if (depth < 3) {
    add_shape(source.shapes, {depth == 2 ? root.rings() : FileRings{root.points()}});
  } else {
    for (const JsonValue& polygon : elements) add_shape(source.shapes, {polygon.rings()});
  }
}

}  // namespace coopguard
