#pragma once

#include <vector>

#include "algorithms/phases/explore/messages.hpp"
#include "algorithms/phases/explore/triangle.hpp"
#include "coopguard/geometry/look.hpp"

// What an agent on either end of a door sees beyond it.

namespace coopguard::phases {

/// The half turn on the door's left, from either end. It is the paper's crop, asked for in advance.
Cone cone_beyond(Door door);

/// The vertices that might make a triangle with the door, in the order met when turning from its
/// far end: strictly beyond it, the nearest on their rays, and not past the eye's own wall.
std::vector<Point> candidates_beyond(Door door, Point eye, const Look& look);

/// The triangle of the door and the apex, with the sides that are not walls open.
Discovery<Triangle> discover_triangle(Door door, Point apex, Point eye, const Look& look);

}  // namespace coopguard::phases
