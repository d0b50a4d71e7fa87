#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "results/scene.hpp"

namespace coopguard {

/// What a figure shows. The library works it out from the user's FigureOptions.
struct FigureSetup {
  std::set<std::string, std::less<>> layers;
  std::size_t viewer = 0;  ///< The guard of the layer "view".
  std::optional<std::array<RationalPoint, 2>> crop =
      {};                 ///< Its least and its greatest corner, on the grid.
  std::size_t width = 0;  ///< In pixels, or 0 for the usual size.
  bool legend = false;
};

/// From the bottom up.
std::vector<std::string_view> layer_names();

/// Whether one of the layers is drawn from the scene's triangles.
bool needs_triangles(const FigureSetup& options);

std::string figure_svg(const Scene& scene, const FigureSetup& options);

}  // namespace coopguard
