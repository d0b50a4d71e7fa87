#pragma once

#include <cstddef>

#include "coopguard/geometry/gallery.hpp"
#include "formats/frame.hpp"
#include "formats/shapes.hpp"

namespace coopguard {

/// Throws InputError if another member of the chosen shape's multipolygon is degenerate, or shares
/// more than single points with it. The gallery must be that shape exactly.
void require_no_overlap(const Shapes& shapes, std::size_t chosen, const Gallery& gallery,
                        const Frame& frame);

}  // namespace coopguard
