// CAD drawings: what the model space shows.

#include <utility>

#include "coopguard/support/input_error.hpp"
#include "formats/nesting.hpp"
#include "formats/readers/formats.hpp"
#include "formats/readers/ogr.hpp"

namespace coopguard {

namespace {

/// GDAL makes what is frozen, switched off or invisible transparent, as in PEN(c:#ff000000).
bool is_transparent(std::string_view style) {
  const std::size_t start = style.find("c:#");
  if (start == style.npos) return false;
  const std::string_view colour =
      style.substr(start + 3, style.find_first_of(",)", start) - start - 3);
  return colour.size() == 8 && colour.ends_with("00");
}

/// GDAL takes all loops of a hatch but the largest for holes, wherever they lie.
void sort_the_loops_of_hatches(Source& source) {
  for (Shape& hatch : std::exchange(source.shapes, {})) {
    for (Shape& part : nest_rings(std::exchange(hatch.rings, {})))
      source.shapes.emplace_back(hatch).rings = std::move(part.rings);
  }
}

}  // namespace

void read_dxf(Source& source) {
  if (source.text.starts_with("AutoCAD Binary DXF"))
    throw InputError("it is binary DXF; save it as ASCII DXF");
  source.is_drawing = true;
  // The entities of a block have layers of their own.
  OgrFile("DXF", source)
      .read({"-sql", "SELECT *, OGR_STYLE FROM entities", "--config", "DXF_MERGE_BLOCK_GEOMETRIES",
             "FALSE"},
            [&](Properties& properties) {
              const bool is_hidden = is_transparent(properties["OGR_STYLE"]);
              properties.erase("OGR_STYLE");
              if (!is_hidden && properties["PaperSpace"] != "1") return true;
              ++source.passed_over[is_hidden ? "entity on a layer that is frozen or off"
                                             : "entity in paper space"];
              return false;
            });
  sort_the_loops_of_hatches(source);
  note_flattened_curves(source, [](const Shape& shape) {
    const auto kind = shape.properties->find("SubClasses");
    return kind != shape.properties->end() &&
           (kind->second.ends_with("Ellipse") || kind->second.ends_with("Spline"));
  });
}

}  // namespace coopguard
