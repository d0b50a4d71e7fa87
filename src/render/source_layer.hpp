#pragma once

#include "formats/polygon_file.hpp"
#include "render/svg_canvas.hpp"

// The drawing or the map that a floor was read from. The file must have a backdrop.

namespace coopguard {

/// Widens the viewport to all that the file shows.
void take_in_source(const PolygonFile& file, Viewport& viewport);

/// All that the file shows, in grey.
void draw_source(const PolygonFile& file, SvgCanvas& canvas);

}  // namespace coopguard
