#pragma once

#include <string>
#include <string_view>

#include "coopguard/geometry/rational_point.hpp"

namespace coopguard {

/// From decimals or p/q, exactly. Throws InputError if either is not a number within the limits.
RationalPoint parse_point(std::string_view x, std::string_view y);

/// "(x, y)", each as a decimal if it has a finite one, and otherwise as p/q.
std::string to_text(const RationalPoint& point);

}  // namespace coopguard
