#pragma once

#include <cstddef>

#include "coopguard/geometry/gallery.hpp"

namespace coopguard {

/// The vertex that agents on a point go to first: the one that they are on, or the first in their
/// look.
Point first_vertex(const RationalPoint& start, const Look& look);

/// D: the most hops from the first vertex to any other, in the visibility graph of the vertices. It
/// is for the observer, and takes a look from each vertex.
std::size_t depth_from(const Gallery& gallery, const RationalPoint& start);

}  // namespace coopguard
