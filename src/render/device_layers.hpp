#pragma once

#include "render/svg_canvas.hpp"
#include "results/scene.hpp"

// The layers of a picture to install devices from.

namespace coopguard {

void draw_unseen(const Scene& scene, SvgCanvas& canvas);
void draw_forbidden(const Scene& scene, SvgCanvas& canvas);
void draw_links(const Scene& scene, SvgCanvas& canvas);
/// From 0, as in the file of guards. Fixed guards get a square.
void draw_numbers(const Scene& scene, double radius, SvgCanvas& canvas);

// These two each add a strip below.
void draw_scale(const Scene& scene, SvgCanvas& canvas);
/// A chart of the share against the guards.
void draw_yields(const Scene& scene, SvgCanvas& canvas);

}  // namespace coopguard
