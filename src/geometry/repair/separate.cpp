#include "geometry/repair/separate.hpp"

#include <cmath>
#include <cstdlib>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "coopguard/geometry/number.hpp"
#include "coopguard/geometry/validity.hpp"
#include "geometry/box_index.hpp"
#include "geometry/components.hpp"
#include "geometry/rings.hpp"

namespace coopguard {
namespace {

using detail::cross;
using detail::dot;

/// A vertex and its neighbours, with the free space on the left.
struct Bend {
  Point before;
  Point at;
  Point after;
  std::size_t ring;
  std::size_t position;
};

std::vector<Bend> bends_of(const Polygon& polygon) {
  std::vector<Bend> bends;
  for (std::size_t index = 0; index <= hole_count(polygon); ++index) {
    const Ring& ring = ring_of(polygon, index);
    const bool reversed = is_counterclockwise(ring) != (index == 0);
    for (std::size_t i = 0; i < ring.size(); ++i) {
      Bend bend{ring[(i + ring.size() - 1) % ring.size()], ring[i], ring[(i + 1) % ring.size()],
                index, i};
      if (reversed) std::swap(bend.before, bend.after);
      bends.push_back(bend);
    }
  }
  return bends;
}

bool runs_along(Point from, Point to, const Bend& wall) {
  if (orientation(wall.at, wall.after, from) != 0 || orientation(wall.at, wall.after, to) != 0)
    return false;
  return std::max(std::min(from, to), std::min(wall.at, wall.after)) <
         std::min(std::max(from, to), std::max(wall.at, wall.after));
}

/// Rings that touch in a cycle, or a ring that touches itself, close off part of the interior.
void require_no_cycle(Components& rings, Point point, const std::vector<std::size_t>& passing) {
  for (std::size_t i = 1; i < passing.size(); ++i) {
    if (rings.join(passing[i - 1], passing[i])) continue;
    throw InvalidPolygon({Defect::Kind::pinched_off, passing[i], passing[i - 1], point});
  }
}

/// The bends that lie on a wall other than their own two.
std::vector<Bend> touching(const std::vector<Bend>& bends, Coordinate slack) {
  std::vector<Box> boxes;
  boxes.reserve(bends.size());
  for (const Bend& bend : bends) boxes.push_back(Box::around({bend.at, bend.after}));
  const BoxIndex walls(boxes);

  std::vector<Bend> found;
  std::map<Point, std::vector<std::size_t>> rings_at;
  for (const Bend& bend : bends) {
    std::vector<std::size_t> passing;
    for (const std::uint32_t index :
         walls.meeting({bend.at - Point{slack, slack}, bend.at + Point{slack, slack}})) {
      const Bend& wall = bends[index];
      const Point along = wall.after - wall.at;
      const detail::Int128 area = cross(along, bend.at - wall.at);
      if (std::max(area, -area) > detail::Int128{slack} * (std::abs(along.x) + std::abs(along.y)))
        continue;
      if (wall.after != bend.at) passing.push_back(wall.ring);
      if (&wall != &bend && runs_along(bend.at, bend.after, wall)) {
        throw InvalidPolygon({Defect::Kind::overlapping_walls, bend.ring, wall.ring, bend.at});
      }
    }
    if (passing.size() < 2) continue;
    found.push_back(bend);
    rings_at[bend.at] = std::move(passing);
  }
  // With slack, a touch may be no more than an effect of rounding.
  Components rings(bends.back().ring + 1);
  for (const auto& [point, passing] : rings_at) {
    if (slack == 0) require_no_cycle(rings, point, passing);
  }
  return found;
}

/// A step of that length, along the bisector of the obstacle's angle.
Point retreat(const Bend& bend, double length) {
  const auto unit = [](Point vector) {
    const double size = std::hypot(static_cast<double>(vector.x), static_cast<double>(vector.y));
    return std::pair(static_cast<double>(vector.x) / size, static_cast<double>(vector.y) / size);
  };
  const Point back = bend.before - bend.at;
  const Point ahead = bend.after - bend.at;
  const auto [bx, by] = unit(back);
  const auto [ax, ay] = unit(ahead);
  // The sum of the directions is exact at a sharp angle, and the sum of the normals at a flat one.
  const double outward = cross(ahead, back) > 0 ? -1 : 1;
  const bool sharp = dot(back, ahead) > 0;
  const double x = sharp ? outward * (ax + bx) : ay - by;
  const double y = sharp ? outward * (ay + by) : bx - ax;
  const double stretch = length / std::hypot(x, y);
  return {std::llround(x * stretch), std::llround(y * stretch)};
}

}  // namespace

Separated separate_rings(const Polygon& polygon, Coordinate slack) {
  for (std::size_t index = 0; index <= hole_count(polygon); ++index) {
    const Ring& ring = ring_of(polygon, index);
    if (ring.size() < 3)
      throw InvalidPolygon({Defect::Kind::too_few_vertices, index, index, ring.front()});
  }
  const std::vector<Bend> bends = bends_of(polygon);
  const std::vector<Bend> moving = touching(bends, slack);
  Coordinate span = 1;
  for (const Bend& bend : bends) span = std::max({span, bend.at.x, bend.at.y});

  // A shorter step needs a finer grid, and so longer words: try the longest first. Only a polygon
  // that already fills 2^53 steps leaves no margin for a vertex to move out into.
  std::optional<Defect> first_defect;
  for (const Coordinate parts :
       {Coordinate{2'000'000}, Coordinate{2'000'000'000}, Coordinate{2'000'000'000'000}}) {
    Separated result{polygon, 1, {}, moving.size(), 0};
    while (span * result.scale < 1000 * parts && span * result.scale * 11 <= max_coordinate)
      result.scale *= 10;
    const Coordinate step = span * result.scale / parts;
    const Coordinate margin = std::min(step + 1, (max_coordinate - span * result.scale) / 2);
    result.shift = {margin, margin};
    const auto vertex = [&](const Bend& bend) -> Point& {
      return ring_of(result.polygon, bend.ring)[bend.position];
    };
    for (const Bend& bend : bends)
      vertex(bend) = Point{bend.at.x * result.scale, bend.at.y * result.scale} + result.shift;
    for (const Bend& bend : moving)
      vertex(bend) = vertex(bend) + retreat(bend, static_cast<double>(step));
    result.displacement = static_cast<double>(step + 1) / static_cast<double>(result.scale);

    std::optional<Defect> defect = find_defect(result.polygon);
    if (!defect) return result;
    if (first_defect) continue;
    if (defect->where) {
      // Near a vertex that was moved, name that vertex as it was given.
      const Homogeneous exact = defect->where->homogeneous();
      const Point rough = defect->where->floor();
      defect->where = RationalPoint(Homogeneous{
          exact.x - margin * exact.w, exact.y - margin * exact.w, exact.w * result.scale});
      for (const Bend& bend : moving) {
        const Point gap = vertex(bend) - rough;
        if (std::max(std::abs(gap.x), std::abs(gap.y)) <= 100 * step) defect->where = bend.at;
      }
    }
    first_defect = defect;
  }
  throw InvalidPolygon(*first_defect);
}

}  // namespace coopguard
