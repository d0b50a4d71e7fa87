#pragma once

#include "formats/readers/source.hpp"

// The steps that replace all of a file's polygons by others, the largest first. Both throw
// InputError.

namespace coopguard {

/// --walls: all features are walls, and the polygons are the spaces that they enclose.
void enclose_spaces(Source& source);

/// --join: polygons that adjoin become one.
void join_polygons(Source& source);

}  // namespace coopguard
