#pragma once

#include <memory>
#include <mutex>
#include <optional>

#include "geometry/box_index.hpp"
#include "geometry/triangulation/located_point.hpp"
#include "geometry/triangulation/triangulation.hpp"

namespace coopguard {

/// Point location: a vertex by its hash, any other point through an R-tree of the triangles.
class Locator {
 public:
  explicit Locator(const Triangulation& triangulation) : triangulation_(triangulation) {}

  /// Nothing if the point is outside the polygon.
  std::optional<LocatedPoint> locate(const RationalPoint& point) const;

  LocatedPoint location_of(VertexId vertex) const {
    return {triangulation_.point(vertex), LocatedPoint::Kind::on_vertex,
            triangulation_.wall(vertex)};
  }

  /// Nothing if the point is outside that triangle.
  std::optional<LocatedPoint> location_within(TriangleId triangle,
                                              const RationalPoint& point) const;

 private:
  const Triangulation& triangulation_;
  // Built on first use, as most runs never leave the vertices.
  mutable std::once_flag tree_built_;
  mutable std::unique_ptr<BoxIndex> tree_;
};

}  // namespace coopguard
