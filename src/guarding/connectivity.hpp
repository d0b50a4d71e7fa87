#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "geometry/visibility/gallery_index.hpp"

namespace coopguard {

/// For each guard, one member of its component in the visibility graph, the same for all members.
std::vector<std::size_t> label_components(const detail::GalleryIndex& index,
                                          std::span<const LocatedPoint> guards);

}  // namespace coopguard
