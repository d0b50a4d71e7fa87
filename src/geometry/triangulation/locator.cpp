#include "geometry/triangulation/locator.hpp"

#include <vector>

namespace coopguard {
namespace {

std::vector<Box> envelopes(const Triangulation& triangulation) {
  std::vector<Box> boxes;
  boxes.reserve(triangulation.mesh().triangle_count());
  for (HalfEdge edge = 0; edge < triangulation.mesh().edge_count(); edge += 3) {
    boxes.push_back(Box::around(
        {triangulation.tail(edge), triangulation.tail(edge + 1), triangulation.tail(edge + 2)}));
  }
  return boxes;
}

}  // namespace

std::optional<LocatedPoint> Locator::locate(const RationalPoint& point) const {
  if (point.on_grid()) {
    if (const VertexId vertex = triangulation_.vertex_at(point.floor()); vertex != none) {
      return location_of(vertex);
    }
  }
  std::call_once(tree_built_,
                 [&] { tree_ = std::make_unique<BoxIndex>(envelopes(triangulation_)); });

  // A box with integer corners that holds the point also holds its floor.
  for (const TriangleId candidate : tree_->meeting({point.floor(), point.floor()})) {
    if (auto location = location_within(candidate, point)) return location;
  }
  return std::nullopt;
}

std::optional<LocatedPoint> Locator::location_within(TriangleId triangle,
                                                     const RationalPoint& point) const {
  LocatedPoint location{point, LocatedPoint::Kind::in_triangle, first_edge(triangle)};
  for (HalfEdge edge = first_edge(triangle); edge < first_edge(triangle + 1); ++edge) {
    if (point == triangulation_.tail(edge)) return location_of(triangulation_.mesh().origin(edge));
    const int side = orientation(triangulation_.tail(edge), triangulation_.head(edge), point);
    if (side < 0) return std::nullopt;
    if (side == 0) location = {point, LocatedPoint::Kind::on_edge, edge};
  }
  return location;
}

}  // namespace coopguard
