#pragma once

#include <boost/geometry/core/cs.hpp>
#include <boost/geometry/geometries/polygon.hpp>
#include <boost/geometry/geometries/register/point.hpp>
#include <cstddef>

#include "coopguard/geometry/point.hpp"

BOOST_GEOMETRY_REGISTER_POINT_2D(coopguard::Point, coopguard::Coordinate,
                                 boost::geometry::cs::cartesian, x, y)

namespace coopguard {

/// An outer ring and its holes. A ring does not repeat its first point, and may run either way.
using Polygon = boost::geometry::model::polygon<Point, /*ClockWise=*/false, /*Closed=*/false>;
using Ring = Polygon::ring_type;

/// The paper's n.
inline std::size_t vertex_count(const Polygon& polygon) {
  std::size_t count = polygon.outer().size();
  for (const Ring& hole : polygon.inners()) count += hole.size();
  return count;
}

/// The paper's h.
inline std::size_t hole_count(const Polygon& polygon) { return polygon.inners().size(); }

/// n + 2h - 2, the number of triangles in any triangulation.
inline std::size_t triangle_count(const Polygon& polygon) {
  return vertex_count(polygon) + 2 * hole_count(polygon) - 2;
}

/// Ring 0 is the outer one, and ring i is the i-th hole.
inline const Ring& ring_of(const Polygon& polygon, std::size_t index) {
  return index == 0 ? polygon.outer() : polygon.inners()[index - 1];
}
inline Ring& ring_of(Polygon& polygon, std::size_t index) {
  return index == 0 ? polygon.outer() : polygon.inners()[index - 1];
}

}  // namespace coopguard
