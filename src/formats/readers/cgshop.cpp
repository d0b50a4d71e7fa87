// The instances of the CG:SHOP 2023 challenge.

#include "formats/json_value.hpp"
#include "formats/readers/formats.hpp"

namespace coopguard {

Shapes read_cgshop(std::string_view text) {
  const JsonDocument document(text);
  Shape shape;
  shape.rings.push_back(document.root().at("outer_boundary").points());
  if (const std::optional<JsonValue> holes = document.root().find("holes")) {
    for (const JsonValue& hole : holes->elements()) shape.rings.push_back(hole.points());
  }
  Shapes shapes;
  add_shape(shapes, std::move(shape));
  return shapes;
}

}  // namespace coopguard
