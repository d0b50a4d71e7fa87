#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "coopguard/geometry/look.hpp"
#include "coopguard/geometry/polygon.hpp"

// Answers straight from the definitions, in unbounded integers. They use no predicate of the
// product.

namespace coopguard::test::brute {

int orientation(const RationalPoint& a, const RationalPoint& b, const RationalPoint& c);

/// +1 if d is inside the circle through the counterclockwise a, b, c; 0 if it is on it.
int circle_side(Point a, Point b, Point c, Point d);

bool is_valid(const Polygon& polygon);
bool contains(const Polygon& polygon, const RationalPoint& point);
bool contains(const Outline& outline, const RationalPoint& point);
bool sees(const Polygon& polygon, const RationalPoint& from, const RationalPoint& to);

/// Whether the segment, which has a length, lies along one wall.
bool along_wall(const Polygon& polygon, const RationalPoint& a, const RationalPoint& b);

/// Counterclockwise from the direction of `first`, nearer first along a ray.
void sort_round(const RationalPoint& eye, const RationalPoint& first,
                std::vector<RationalPoint>& points);

inline void sort_round(const RationalPoint& eye, const RationalPoint& first,
                       std::vector<Point>& points) {
  std::vector<RationalPoint> exact(points.begin(), points.end());
  sort_round(eye, first, exact);
  for (std::size_t i = 0; i < points.size(); ++i) points[i] = exact[i].floor();
}

/// Whether the guards see a point of every face of the arrangement of all lines from a guard
/// through a vertex, and all walls.
bool covers(const Polygon& polygon, std::span<const RationalPoint> guards);

/// The size of the least set of vertices that covers and is connected. For up to about 16 vertices.
std::size_t fewest_vertex_guards(const Polygon& polygon);

using Triangles = std::vector<std::array<Point, 3>>;

/// Empty if the triangles are counterclockwise, none is flat, and they tile the polygon edge to
/// edge. If `delaunay` is set, every inner edge must also have an empty circle.
std::string triangulation_fault(const Polygon& polygon, const Triangles& triangles, bool delaunay);

}  // namespace coopguard::test::brute
