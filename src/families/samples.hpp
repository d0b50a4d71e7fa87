#pragma once

#include <cstdint>
#include <vector>

#include "coopguard/geometry/gallery.hpp"
#include "geometry/random.hpp"

// Small polygons and points to try things on.

namespace coopguard {

/// On a tiny grid. For every eighth seed it is stretched to coordinates of 50 bits.
Polygon cramped_polygon(std::uint64_t seed, std::size_t most_vertices);

std::vector<Point> vertices_of(const Polygon& polygon);

/// Points on walls, on diagonals, and within triangles.
std::vector<RationalPoint> sample_points(const Gallery& gallery, std::size_t count, Random& random);

template <class Map>
Polygon mapped(Polygon polygon, Map map) {
  for (std::size_t ring = 0; ring <= hole_count(polygon); ++ring) {
    for (Point& vertex : ring_of(polygon, ring)) vertex = map(vertex);
  }
  return polygon;
}

}  // namespace coopguard
