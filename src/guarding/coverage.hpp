#pragma once

#include <optional>
#include <span>

#include "geometry/visibility/gallery_index.hpp"

namespace coopguard {

/// A point of the polygon that none of the guards sees, or nothing if they see all of it.
std::optional<RationalPoint> find_unseen_point(const detail::GalleryIndex& index,
                                               std::span<const LocatedPoint> guards);

}  // namespace coopguard
