#pragma once

#include "guarding/fewest/search/placement.hpp"

namespace coopguard::fewest {

/// Fills an empty placement with connected vertex guards that see all of the polygon. It goes from
/// triangle to triangle, and for one that has a gap puts a guard on the edge that it came through.
/// That edge is seen already, so the new guard is too.
void place_greedily(Placement& placement);

}  // namespace coopguard::fewest
