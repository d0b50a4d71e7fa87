#pragma once

#include <span>

#include "coopguard/geometry/point.hpp"
#include "geometry/triangulation/mesh.hpp"

namespace coopguard {

/// The Delaunay triangulation of distinct points, in O(n log n) time at worst. Triangles that are
/// close in the plane are mostly close in the mesh.
Mesh delaunay_mesh(std::span<const Point> points);

}  // namespace coopguard
