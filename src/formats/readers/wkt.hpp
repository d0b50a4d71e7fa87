#pragma once

#include <string_view>
#include <vector>

#include "coopguard/geometry/rational_point.hpp"
#include "formats/readers/source.hpp"

// Well-known text. Boost.Geometry's reader is neither exact nor strict.

namespace coopguard {

inline constexpr std::size_t max_collection_depth = 16;

/// Whether the text starts with an SRID, or with the name of a geometry and what may follow that.
bool looks_like_wkt(std::string_view text);

/// Any number of geometries. Their shapes get the name and the properties of `like`.
void read_geometries(std::string_view text, const Shape& like, Source& source);

/// Whether the text starts as well-known binary in hexadecimal does.
bool looks_like_wkb(std::string_view text);
std::string wkb_to_wkt(std::string_view hex);

/// Any number of POINTs and MULTIPOINTs.
std::vector<RationalPoint> read_wkt_points(std::string_view text);

}  // namespace coopguard
