#include "guarding/devices/site.hpp"

#include <algorithm>
#include <boost/container/flat_set.hpp>
#include <utility>

#include "geometry/rings.hpp"
#include "geometry/visibility/ray_walk.hpp"

namespace coopguard::devices {

namespace {

std::vector<Box> boxes_of(const std::vector<Zone>& zones) {
  std::vector<Box> boxes;
  for (const Zone& zone : zones) {
    Box& box = boxes.emplace_back(Box::around({zone.front().front().floor()}));
    for (const std::vector<RationalPoint>& ring : zone) {
      for (const RationalPoint& point : ring) {
        box.include(point.floor());
        box.include(point.ceil());
      }
    }
  }
  return boxes;
}

}  // namespace

Site::Site(const detail::GalleryIndex& index, Requirements requirements)
    : index_(index),
      asked_(std::move(requirements)),
      sight_(reach_of(asked_.sight)),
      link_(reach_of(asked_.link)),
      margin_(Reach::of(asked_.margin)),
      mounting_(Reach::of(asked_.margin * mounting_tolerance / 100)),
      fixed_(asked_.fixed.begin(), asked_.fixed.end()),
      zones_(boxes_of(asked_.forbidden)) {}

// The nearest point of a wall is in sight of the line, so a search from triangle to triangle finds
// it. An edge is passed over if it lies beyond one side of a rectangle round the line.
bool Site::any_wall_near(const LocatedPoint& from, const RationalPoint& to, double distance,
                         const std::function<bool(Point, Point)>& passes) const {
  const Triangulation& triangulation = index_.triangulation;
  const Rough start = Rough::of(from.point);
  const double length = norm(Rough::of(to) - start);
  const Rough along = length > 0 ? (1 / length) * (Rough::of(to) - start) : Rough{1, 0};
  const auto sides_beyond = [&](Point point) {
    const Rough offset = Rough::of(point) - start;
    const double reach = distance + 0x1p-40 * (1 + distance + length + norm(start) + norm(offset));
    return (dot(along, offset) < -reach ? 1U : 0U) |
           (dot(along, offset) > length + reach ? 2U : 0U) |
           (cross(along, offset) < -reach ? 4U : 0U) | (cross(along, offset) > reach ? 8U : 0U);
  };
  std::vector<TriangleId> pending{triangle_of(from.edge)};
  boost::container::flat_set<TriangleId> reached{pending.front()};
  while (!pending.empty()) {
    const HalfEdge first = first_edge(pending.back());
    pending.pop_back();
    for (HalfEdge edge = first; edge < first + 3; ++edge) {
      if ((sides_beyond(triangulation.tail(edge)) & sides_beyond(triangulation.head(edge))) != 0)
        continue;
      const HalfEdge twin = triangulation.mesh().twin(edge);
      if (twin == none && passes(triangulation.tail(edge), triangulation.head(edge))) return true;
      if (twin != none && reached.insert(triangle_of(twin)).second)
        pending.push_back(triangle_of(twin));
    }
  }
  return false;
}

bool Site::is_forbidden(const RationalPoint& point) const {
  if (asked_.forbidden.empty()) return false;
  return std::ranges::any_of(
      zones_.meeting({point.floor(), point.ceil()}), [&](std::uint32_t zone) {
        bool is_within = false;
        for (const std::vector<RationalPoint>& ring : asked_.forbidden[zone]) {
          const bool holds = encloses(ring, point, /*on_boundary=*/true);
          if (holds && !encloses(ring, point, /*on_boundary=*/false)) return true;
          is_within = is_within != holds;
        }
        return is_within;
      });
}

std::optional<Misplaced::Why> Site::objection(const LocatedPoint& place) const {
  const auto has_a_wall = [&](const Reach& reach, int most_sign) {
    return any_wall_near(place, place.point, reach.length(), [&](Point from, Point to) {
      return reach.compare(place.point, from, to) <= most_sign;
    });
  };
  if (is_forbidden(place.point)) return Misplaced::Why::forbidden;
  if (asked_.margin > 0 && has_a_wall(margin_, -1)) return Misplaced::Why::within_the_margin;
  if (asked_.on_walls && !place.on_boundary(index_.triangulation.mesh()) &&
      !has_a_wall(mounting_, 0))
    return Misplaced::Why::off_the_walls;
  return std::nullopt;
}

// Segments that do not cross are nearest at an end of one of them.
bool Site::links(const LocatedPoint& a, const LocatedPoint& b) const {
  if (link_ && !link_->spans(a.point, b.point)) return false;
  if (asked_.margin == 0) return true;
  Reach kept = margin_;
  for (const LocatedPoint* end : {&a, &b}) {
    if (!is_fixed(end->point)) continue;
    any_wall_near(*end, end->point, kept.length(), [&](Point from, Point to) {
      if (kept.compare(end->point, from, to) < 0)
        kept = Reach(squared_distance(end->point, from, to));
      return false;
    });
  }
  return !any_wall_near(a, b.point, kept.length(), [&](Point from, Point to) {
    return kept.compare(from, a.point, b.point) < 0 || kept.compare(to, a.point, b.point) < 0;
  });
}

bool Site::sees(const LocatedPoint& guard, const RationalPoint& point) const {
  return (!sight_ || sight_->spans(guard.point, point)) &&
         coopguard::sees(index_.triangulation, guard, point);
}

}  // namespace coopguard::devices
