#pragma once

#include <mutex>
#include <optional>
#include <utility>

#include "coopguard/geometry/gallery.hpp"
#include "geometry/triangulation/locator.hpp"
#include "geometry/triangulation/triangulation.hpp"
#include "geometry/visibility/expansion.hpp"

namespace coopguard::detail {

/// What a Gallery is made of, for the world and the verifier, which work by index.
struct GalleryIndex {
  explicit GalleryIndex(Polygon given) : polygon(std::move(given)) {}

  /// Built on first use: it is the largest part, and an agent that only places posts never looks.
  const Expansion& expansion() const {
    std::call_once(has_expansion_, [&] { expansion_.emplace(triangulation); });
    return *expansion_;
  }

  Polygon polygon;
  Triangulation triangulation{polygon};
  Locator locator{triangulation};

 private:
  mutable std::once_flag has_expansion_;
  mutable std::optional<Expansion> expansion_;
};

}  // namespace coopguard::detail
