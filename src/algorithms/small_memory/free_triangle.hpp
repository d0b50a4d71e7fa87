#pragma once

#include <span>

#include "algorithms/phases/explore/triangle.hpp"

namespace coopguard::small_memory {

/// The first candidate (see candidates_beyond) whose triangle with the door lies in the polygon,
/// has no other vertex on it, and overlaps none of those built. An open door always has one,
/// because what remains of the polygon can be triangulated; otherwise this throws std::logic_error.
Point free_apex(phases::Door door, Point eye, std::span<const Point> candidates,
                std::span<const phases::Triangle> built);

}  // namespace coopguard::small_memory
