#pragma once

#include <string_view>
#include <vector>

#include "coopguard/geometry/rational_point.hpp"

// Well-known text. Boost.Geometry's reader is neither exact nor strict.

namespace coopguard {

/// Whether the text starts with an SRID, or with the name of a geometry and what may follow that.
bool looks_like_wkt(std::string_view text);

/// Any number of POINTs and MULTIPOINTs.
std::vector<RationalPoint> read_wkt_points(std::string_view text);

}  // namespace coopguard
