#pragma once

#include "geometry/triangulation/boundary.hpp"
#include "geometry/triangulation/mesh.hpp"

namespace coopguard {

/// The constrained Delaunay triangulation of the walls within a large frame, whose corners are
/// numbered after the vertices. Throws InvalidPolygon if two walls cross or a vertex is on a wall.
Mesh triangulate_walls(const Boundary& boundary);

}  // namespace coopguard
