#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "coopguard/guarding/verifier.hpp"
#include "geometry/visibility/gallery_index.hpp"

namespace coopguard {

/// Guards that are in the polygon, each with its index in the list that was given.
struct LocatedGuards {
  std::vector<LocatedPoint> places;
  std::vector<std::size_t> numbers;
};

/// Notes the others in the verdict.
LocatedGuards locate_guards(const detail::GalleryIndex& index,
                            std::span<const RationalPoint> guards, Verdict& verdict);

/// From a label for each of the guards, which is the same for those that are connected.
std::vector<std::vector<std::size_t>> components_of(const LocatedGuards& guards,
                                                    std::span<const std::size_t> labels);

}  // namespace coopguard
