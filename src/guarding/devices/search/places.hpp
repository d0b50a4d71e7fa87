#pragma once

#include <span>
#include <vector>

#include "geometry/random.hpp"
#include "guarding/devices/site.hpp"

namespace coopguard::devices {

/// Proposes points: where guards might stand, and what they should see. They are found in floating
/// point, and rounded to the grid, with as few digits as their purpose allows.
class Places {
 public:
  /// The site must outlive it.
  explicit Places(const Site& site);

  /// How many squares would cover the floor, whose side is the shorter of sight and link.
  double cells() const;

  /// Points that stand for equal shares of the area. Those of a triangle follow each other, and
  /// near ones are mostly near in the list.
  std::vector<LocatedPoint> spread(std::size_t count);
  /// What is likely to be seen last: the convex vertices, and the middles of the triangles.
  std::vector<LocatedPoint> recesses();

  // Those that follow are all allowed.

  std::vector<LocatedPoint> candidates();
  /// So many tries round each point.
  std::vector<LocatedPoint> around(std::span<const LocatedPoint> points, std::size_t tries);
  /// Some that see the point, if any are found.
  std::vector<LocatedPoint> seeing(const LocatedPoint& point);

 private:
  double unit() { return static_cast<double>(random_.next() >> 11U) * 0x1p-53; }
  Rough corner(HalfEdge edge) const { return Rough::of(triangulation_.tail(edge)); }
  Rough middle(TriangleId triangle) const;
  Rough within(TriangleId triangle);
  std::optional<LocatedPoint> located(Rough point, double precision) const;
  void offer(const std::optional<LocatedPoint>& place, std::vector<LocatedPoint>& allowed) const;
  void offer_at_vertex(VertexId vertex, std::vector<LocatedPoint>& allowed) const;
  void offer_at_wall(HalfEdge wall, double share, std::vector<LocatedPoint>& allowed) const;
  void offer_near(Rough point, double precision, std::vector<LocatedPoint>& allowed);

  const Site& site_;
  const Triangulation& triangulation_;
  Random random_{0};
  std::vector<TriangleId> order_;  ///< Along a curve that fills the plane.
  std::vector<VertexId> behind_;   ///< For each vertex, the one whose wall ends there.
  double area_ = 0;
  double spacing_ = 0;  ///< Between the candidates in the open.
};

}  // namespace coopguard::devices
