#pragma once

#include <span>

#include "coopguard/geometry/point.hpp"
#include "geometry/random.hpp"
#include "geometry/triangulation/mesh.hpp"

namespace coopguard {

/// The constrained Delaunay triangulation of the gap that a new wall leaves on one of its sides, in
/// expected linear time.
///
/// `rim` runs counterclockwise from one end of the wall to the other. It may visit a point twice,
/// where it walks round an edge that hangs into the gap. The mesh's vertices are indices into it.
Mesh triangulate_cavity(std::span<const Point> rim, Random& random);

}  // namespace coopguard
