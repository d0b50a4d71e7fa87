#pragma once

#include <optional>
#include <vector>

#include "geometry/visibility/gallery_index.hpp"
#include "guarding/channel.hpp"
#include "guarding/tiling.hpp"

namespace coopguard {

/// A polygon with a channel for each hole: n + h - 2 triangles whose dual graph is a tree.
struct Channelled {
  Tiling tiling;
  std::vector<Channel> channels;
};

/// Nothing if the search fails. No polygon is known for which it does, given new points.
std::optional<Channelled> cut_channels(const detail::GalleryIndex& index, bool allow_new_points);

}  // namespace coopguard
