#pragma once

#include "render/svg_canvas.hpp"
#include "results/scene.hpp"

namespace coopguard {

/// What the agents have noted of their work by the scene's round. `pen` is the width of a thin
/// line.
void draw_work(const Scene& scene, double pen, SvgCanvas& canvas);

}  // namespace coopguard
