#pragma once

#include <utility>

#include "coopguard/geometry/gallery.hpp"
#include "geometry/triangulation/locator.hpp"
#include "geometry/triangulation/triangulation.hpp"
#include "geometry/visibility/expansion.hpp"

namespace coopguard::detail {

/// What a Gallery is made of, for the world and the verifier, which work by index.
struct GalleryIndex {
  explicit GalleryIndex(Polygon given) : polygon(std::move(given)) {}

  Polygon polygon;
  Triangulation triangulation{polygon};
  Locator locator{triangulation};
  Expansion expansion{triangulation};
};

}  // namespace coopguard::detail
