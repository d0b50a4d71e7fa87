#pragma once

#include <stdexcept>
#include <vector>

#include "geometry/visibility/gallery_index.hpp"
#include "guarding/channel.hpp"
#include "guarding/tiling.hpp"

namespace coopguard {

/// The search found no channel for some hole.
class NoChannel : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A polygon with a channel for each hole: n + h - 2 triangles whose dual graph is a tree.
struct Channelled {
  Tiling tiling;
  std::vector<Channel> channels;
};

/// Throws NoChannel if the search fails. No polygon is known for which it does, given new points.
Channelled cut_channels(const detail::GalleryIndex& index, bool allow_new_points);

}  // namespace coopguard
