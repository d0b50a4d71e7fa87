#pragma once

#include <optional>

#include "coopguard/geometry/polygon.hpp"

namespace coopguard {

/// A right angle keeps its corner, and a sharper one is cut off at this many times the distance.
inline constexpr double longest_mitre = 1.5;

/// The valid polygon with each wall moved inward, in O(n log n) time; or nothing if a wall would
/// vanish or meet another. Its rings must have the interior on their left.
std::optional<Polygon> inset(const Polygon& polygon, double distance);

}  // namespace coopguard
