#pragma once

#include <cstddef>
#include <vector>

#include "coopguard/geometry/gallery.hpp"

namespace coopguard::test {

/// What planners usually do: 6,000 random candidates and 60,000 random samples. It adds the chain
/// of relays that gains most for each guard, and then prunes. Lengths are on the grid. It ends with
/// the share of the samples, or with the budget.
std::vector<RationalPoint> plan_greedily(const Gallery& gallery, double sight, double link,
                                         double share, std::size_t budget = SIZE_MAX);

}  // namespace coopguard::test
