#include "algorithms/phases/explore/beyond_door.hpp"

#include <algorithm>

#include "algorithms/phases/fleet/expected.hpp"
#include "coopguard/geometry/predicates.hpp"

namespace coopguard::phases {
namespace {

auto find_vertex(const Look& look, Point point) {
  return std::ranges::find(look.vertices, point, &SeenVertex::point);
}

bool is_wall(Point from, Point to, Point eye, const Look& look) {
  if (from == eye) return look.own_walls && look.own_walls->ahead == to;
  if (to == eye) return look.own_walls && look.own_walls->behind == from;
  const auto seen = find_vertex(look, from);
  expect(seen != look.vertices.end(), "vertex where it remembers one");
  const std::optional<std::uint32_t> end = seen->wall_to;
  return end && look.vertices[*end].point == to;
}

}  // namespace

Cone cone_beyond(Door door) {
  const Point along = door.to - door.from;
  return {door.to + along, door.from - along};
}

std::vector<Point> candidates_beyond(Door door, Point eye, const Look& look) {
  // The look runs from one of the eye's walls to the other, so neither part of it passes a wall.
  const bool counterclockwise = eye == door.from;
  const auto far_end = find_vertex(look, counterclockwise ? door.to : door.from);
  const auto first = counterclockwise ? far_end : look.vertices.begin();
  const auto last = counterclockwise ? look.vertices.end() : far_end;

  std::vector<Point> candidates;
  candidates.reserve(static_cast<std::size_t>(last - first));
  for (auto seen = first; seen != last; ++seen) {
    if (orientation(door.from, door.to, seen->point) <= 0) continue;
    if (candidates.empty() || orientation(eye, candidates.back(), seen->point) != 0) {
      candidates.push_back(seen->point);
    }
  }
  if (!counterclockwise) std::ranges::reverse(candidates);
  return candidates;
}

Discovery<Triangle> discover_triangle(Door door, Point apex, Point eye, const Look& look) {
  return {{door.from, door.to, apex},
          {!is_wall(apex, door.from, eye, look), !is_wall(door.to, apex, eye, look)}};
}

}  // namespace coopguard::phases
