#pragma once

#include <span>

#include "algorithms/phases/store/door.hpp"

namespace coopguard::delaunay {

/// The candidate whose circle through the door's ends holds no other. There must be one.
Point empty_circle_apex(phases::Door door, std::span<const Point> candidates);

/// An integer a little above the length of the door.
Coordinate length_bound(phases::Door door);

/// A range within which both ends of the door have all of the circle through them and the apex that
/// lies beyond the door.
Coordinate circle_range(phases::Door door, Point apex);

}  // namespace coopguard::delaunay
