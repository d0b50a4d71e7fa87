#include "guarding/fewest/search/candidates.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/visibility/ray_walk.hpp"

namespace coopguard::fewest {
namespace {

/// From a corner of the triangle, so that doubles are precise enough.
struct Offset {
  double x;
  double y;

  Offset operator-(Offset other) const { return {x - other.x, y - other.y}; }
  Offset toward(Offset other, double share) const {
    return {x + share * (other.x - x), y + share * (other.y - y)};
  }
};

double cross(Offset a, Offset b) { return a.x * b.y - a.y * b.x; }

Offset offset_of(Point point, Point origin) {
  return {static_cast<double>(point.x - origin.x), static_cast<double>(point.y - origin.y)};
}

/// The nearest multiple of a power of two.
Point rounded(Offset offset, Point origin, Coordinate step) {
  const auto round = [&](double part, Coordinate base) {
    return (base + std::llround(part) + step / 2) / step * step;
  };
  return {round(offset.x, origin.x), round(offset.y, origin.y)};
}

using Patch = std::vector<Offset>;

void clip(const Patch& patch, Offset from, Offset to, Patch& left_part) {
  left_part.clear();
  if (patch.empty()) return;
  Offset last = patch.back();
  double last_side = cross(to - from, last - from);
  for (const Offset corner : patch) {
    const double side = cross(to - from, corner - from);
    if ((side > 0) != (last_side > 0))
      left_part.push_back(last.toward(corner, last_side / (last_side - side)));
    if (side > 0) left_part.push_back(corner);
    last = corner;
    last_side = side;
  }
}

/// Between half the radius of the largest circle in it, and that radius.
double thickness(const Patch& patch) {
  double twice_area = 0;
  double perimeter = 0;
  for (std::size_t i = 0; i < patch.size(); ++i) {
    const Offset along = patch[(i + 1) % patch.size()] - patch[i];
    twice_area += cross(patch[i] - patch.front(), along);
    perimeter += std::abs(along.x) + std::abs(along.y);
  }
  return perimeter > 0 ? twice_area / (2 * perimeter) : 0;
}

}  // namespace

std::optional<LocatedPoint> point_for(const detail::GalleryIndex& index, TriangleId triangle,
                                      std::span<const TargetBeam* const> by_priority) {
  const Triangulation& triangulation = index.triangulation;
  const Point origin = triangulation.tail(first_edge(triangle));
  Patch patch;
  for (HalfEdge edge = first_edge(triangle); edge < first_edge(triangle + 1); ++edge)
    patch.push_back(offset_of(triangulation.tail(edge), origin));
  Patch half;
  Patch part;
  for (const TargetBeam* target : by_priority) {
    const Offset eye = offset_of(target->eye.floor(), origin);
    clip(patch, eye, offset_of(triangulation.point(target->beam.right), origin), half);
    clip(half, offset_of(triangulation.point(target->beam.left), origin), eye, part);
    if (thickness(part) > 2) patch.swap(part);
  }

  Offset centre = patch.front();
  for (std::size_t i = 1; i < patch.size(); ++i)
    centre = centre.toward(patch[i], 1 / static_cast<double>(i + 1));
  const double room = std::max(1.0, thickness(patch) / 2);
  return index.locator.location_within(triangle,
                                       rounded(centre, origin, Coordinate{1} << std::ilogb(room)));
}

std::vector<LocatedPoint> crossings_of_walls(const detail::GalleryIndex& index,
                                             const Region& region, std::size_t count,
                                             Random& random) {
  const Triangulation& triangulation = index.triangulation;
  const Mesh& mesh = triangulation.mesh();
  // For each triangle, the walls whose lines pass through it or bound it.
  std::vector<std::vector<HalfEdge>> lines(region.size());
  const auto draw_on = [&](HalfEdge wall, VertexId from, VertexId past) {
    if (!triangulation.is_reflex(past)) return;
    const RationalPoint eye = triangulation.point(from);
    const LocatedPoint start = index.locator.location_of(past);
    for (RayWalk walk(triangulation, eye, start.point, start);
         !walk.ended() && region.number_of(walk.triangle()) != none; walk.advance())
      lines[region.number_of(walk.triangle())].push_back(wall);
  };
  for (const TriangleId triangle : region.triangles()) {
    for (HalfEdge edge = first_edge(triangle); edge < first_edge(triangle + 1); ++edge) {
      if (mesh.twin(edge) != none) continue;
      lines[region.number_of(triangle)].push_back(edge);
      draw_on(edge, mesh.origin(edge), mesh.target(edge));
      draw_on(edge, mesh.target(edge), mesh.origin(edge));
    }
  }

  std::vector<LocatedPoint> points;
  constexpr std::size_t tries_a_point = 8;
  for (std::size_t i = 0; i < tries_a_point * count && points.size() < count; ++i) {
    const std::size_t number = random.below(region.size());
    if (lines[number].size() < 2) continue;
    const HalfEdge one = lines[number][random.below(lines[number].size())];
    const HalfEdge other = lines[number][random.below(lines[number].size())];
    const Point origin = triangulation.tail(one);
    const Offset along = offset_of(triangulation.head(one), origin);
    const Offset across = offset_of(triangulation.head(other), triangulation.tail(other));
    if (cross(along, across) == 0) continue;
    const Offset crossing = Offset{0, 0}.toward(
        along, cross(offset_of(triangulation.tail(other), origin), across) / cross(along, across));
    if (std::abs(crossing.x) + std::abs(crossing.y) > 0x1p55) continue;
    const std::optional<LocatedPoint> location =
        index.locator.location_within(region.triangles()[number], rounded(crossing, origin, 1));
    if (location && location->kind != LocatedPoint::Kind::on_vertex) points.push_back(*location);
  }
  return points;
}

}  // namespace coopguard::fewest
