// The instances of the CG:SHOP 2023 challenge.

#include "formats/json_value.hpp"
#include "formats/readers/formats.hpp"

namespace coopguard {

void read_cgshop(Source& source) {
  const JsonDocument document(source.text);
  Shape shape;
  shape.rings.push_back(document.root().at("outer_boundary").points());
  if (const std::optional<JsonValue> holes = document.root().find("holes")) {
    for (const JsonValue& hole : holes->elements()) shape.rings.push_back(hole.points());
  }
  add_shape(source.shapes, std::move(shape));
}

}  // namespace coopguard
