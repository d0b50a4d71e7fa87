#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "coopguard/geometry/gallery.hpp"
#include "guarding/devices/requirements.hpp"
#include "guarding/fewest/fine_gallery.hpp"
#include "guarding/yield.hpp"

namespace coopguard::devices {

/// It is told the guards so far, and the share of the effort that is spent. If it returns false,
/// the search ends as soon as it has guards to show.
using Observer = std::function<bool(std::size_t guards, double share)>;

struct Placed {
  /// The fixed ones first. If what was asked was not found, they see as much as was found.
  std::vector<RationalPoint> guards;
  /// If all was to be seen: a point for which no allowed and linked place was found that sees it.
  std::optional<RationalPoint> unreachable = {};
  std::vector<Yield> yields = {};  ///< With a budget: for as many guards and for fewer.
};

/// Few guards that meet the requirements, or the most that their budget can see. They depend on the
/// polygon, the requirements and the effort alone.
Placed place(const fewest::FineGallery& fine, const Requirements& asked, std::uint64_t effort,
             const Observer& observer = {});

}  // namespace coopguard::devices
