#include "geometry/visibility/sight.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "geometry/crossings.hpp"

namespace coopguard {
namespace {

std::ptrdiff_t index_in(std::span<const VertexId> vertices, VertexId vertex) {
  return std::ranges::find(vertices, vertex) - vertices.begin();
}

/// Whether a vertex is in the half turn that starts at the positive x direction.
bool in_upper_half(const RationalPoint& eye, Point vertex) {
  const Point floor = eye.floor();
  return vertex.y > floor.y || (vertex.y == eye.ceil().y && vertex.x > floor.x);
}

/// The index of the first vertex counterclockwise from the positive x direction.
std::uint32_t angular_start(const Triangulation& triangulation, const LocatedPoint& eye,
                            const Sight& sight) {
  const auto earlier = [&](VertexId a, VertexId b) {
    const Point p = triangulation.point(a);
    const Point q = triangulation.point(b);
    const bool upper = in_upper_half(eye.point, p);
    return upper != in_upper_half(eye.point, q) ? upper : orientation(eye.point, p, q) > 0;
  };
  return static_cast<std::uint32_t>(std::ranges::min_element(sight.vertices, earlier) -
                                    sight.vertices.begin());
}

/// Builds an outline corner by corner, and knows which sides are walls.
class OutlineBuilder {
 public:
  /// A ray ends within a wall at most once.
  OutlineBuilder(const Triangulation& triangulation, const LocatedPoint& eye, const Sight& sight)
      : triangulation_(triangulation), eye_(eye), crossings_(eye.point.floor(), sight.rays.size()) {
    outline_.reserve(1 + 2 * sight.vertices.size() + sight.rays.size());
  }

  void add_eye() { add({eye_.point, eye_.kind == LocatedPoint::Kind::on_vertex, true}, none); }

  /// Adds the stretch of boundary along a ray: from the wall `before`, out to the ray's far end,
  /// and back to the wall `after`. An absent wall stands for the eye's own.
  void add_ray(std::span<const VertexId> vertices, VertexId before, VertexId after,
               VertexId walked_to) {
    if (vertices.size() == 1 && walked_to == none)
      return add_plain_ray(vertices.front(), before, after);

    // The stops along the ray are its vertices, and then a point within a wall.
    const std::ptrdiff_t in_wall = std::ssize(vertices);
    const std::ptrdiff_t enter =
        before == none ? 0 : index_in(vertices, triangulation_.wall_end(before));
    const std::ptrdiff_t leave = after == none ? 0 : index_in(vertices, after);
    const VertexId far_wall = enter == in_wall ? before : leave == in_wall ? after : walked_to;

    const auto add_stop = [&](std::ptrdiff_t stop) {
      if (stop < in_wall) {
        const VertexId vertex = vertices[static_cast<std::size_t>(stop)];
        add({triangulation_.point(vertex), true, false}, vertex);
      } else {
        add({hit(vertices.front(), far_wall), false, false}, none);
      }
    };
    const std::ptrdiff_t farthest = far_wall == none ? in_wall - 1 : in_wall;
    for (std::ptrdiff_t stop = enter; stop < farthest; ++stop) add_stop(stop);
    for (std::ptrdiff_t stop = farthest; stop >= leave; --stop) add_stop(stop);
    outline_.back().wall_follows = true;
  }

  Outline finish() { return std::move(outline_); }

 private:
  /// The usual case: one vertex, at which at least one of the two walls ends.
  void add_plain_ray(VertexId vertex, VertexId before, VertexId after) {
    const bool steps_out = after != none && after != vertex;
    if (before != none && triangulation_.wall_end(before) != vertex)
      outline_.push_back({hit(vertex, before), false, false});
    outline_.push_back({triangulation_.point(vertex), true, !steps_out});
    if (steps_out) outline_.push_back({hit(vertex, after), false, true});
    last_ = none;
  }

  RationalPoint hit(VertexId toward, VertexId wall) {
    const Point start = triangulation_.point(wall);
    const Point end = triangulation_.point(triangulation_.wall_end(wall));
    return eye_.point.on_grid()
               ? crossings_.at(triangulation_.point(toward), start, end)
               : intersection(eye_.point, triangulation_.point(toward), start, end);
  }

  void add(Corner corner, VertexId vertex) {
    if (vertex != none && last_ != none &&
        (triangulation_.wall_end(last_) == vertex || triangulation_.wall_end(vertex) == last_)) {
      outline_.back().wall_follows = true;
    }
    outline_.push_back(std::move(corner));
    last_ = vertex;
  }

  const Triangulation& triangulation_;
  const LocatedPoint& eye_;
  detail::Crossings crossings_;
  Outline outline_;
  VertexId last_ = none;
};

}  // namespace

void to_look(const Triangulation& triangulation, const LocatedPoint& eye, const Sight& sight,
             Look& look) {
  const auto count = static_cast<std::uint32_t>(sight.vertices.size());
  const bool on_boundary = sight.ahead != none;
  const std::uint32_t start = on_boundary ? 0 : angular_start(triangulation, eye, sight);
  const auto position = [&](std::size_t index) {
    return static_cast<std::uint32_t>(index >= start ? index - start : index + count - start);
  };

  look.own_walls.reset();
  if (on_boundary) {
    look.own_walls = {triangulation.point(sight.behind), triangulation.point(sight.ahead),
                      eye.kind == LocatedPoint::Kind::on_vertex};
  }
  look.vertices.resize(count);
  for (std::size_t ray = 0; ray < sight.rays.size(); ++ray) {
    const std::span<const VertexId> vertices = sight.vertices_on(ray);
    for (std::size_t i = 0; i < vertices.size(); ++i) {
      const std::size_t index = sight.rays[ray].first + i;
      SeenVertex& seen = look.vertices[position(index)];
      seen = {triangulation.point(vertices[i])};

      // A wall is wholly seen if it lies along the ray, or spans the sector after it.
      const VertexId end = triangulation.wall_end(vertices[i]);
      if (sight.rays[ray].wall == vertices[i]) {
        const std::size_t following = ray + 1 == sight.rays.size() ? 0 : ray + 1;
        const std::span<const VertexId> beyond = sight.vertices_on(following);
        if (const auto at = static_cast<std::size_t>(index_in(beyond, end)); at < beyond.size()) {
          seen.wall_to = position(sight.rays[following].first + at);
        }
      } else if (i > 0 && vertices[i - 1] == end) {
        seen.wall_to = position(index - 1);
      } else if (i + 1 < vertices.size() && vertices[i + 1] == end) {
        seen.wall_to = position(index + 1);
      }
    }
  }
}

bool sees_both_walls(const Triangulation& triangulation, const Sight& sight, std::size_t ray,
                     std::size_t index_on_ray) {
  // Such a wall closes the sector on one side of the ray, or lies along the ray.
  const std::span<const VertexId> vertices = sight.vertices_on(ray);
  const VertexId vertex = vertices[index_on_ray];
  const VertexId nearer = index_on_ray > 0 ? vertices[index_on_ray - 1] : none;
  const VertexId farther = index_on_ray + 1 < vertices.size() ? vertices[index_on_ray + 1] : none;
  const VertexId end = triangulation.wall_end(vertex);
  const auto ends_here = [&](VertexId wall) {
    return wall != none && triangulation.wall_end(wall) == vertex;
  };
  return (sight.rays[ray].wall == vertex || vertex == sight.behind || end == nearer ||
          end == farther) &&
         (ends_here(sight.rays[(ray == 0 ? sight.rays.size() : ray) - 1].wall) ||
          vertex == sight.ahead || ends_here(nearer) || ends_here(farther));
}

Outline to_outline(const Triangulation& triangulation, const LocatedPoint& eye,
                   const Sight& sight) {
  OutlineBuilder builder(triangulation, eye, sight);
  const std::size_t count = sight.rays.size();
  std::size_t start = 0;
  if (sight.ahead != none) {
    builder.add_eye();
  } else {
    const std::uint32_t first = angular_start(triangulation, eye, sight);
    while (sight.rays[start].first != first) ++start;
  }
  VertexId before = sight.rays[(start == 0 ? count : start) - 1].wall;
  for (std::size_t i = start; i < start + count; ++i) {
    const std::size_t ray = i < count ? i : i - count;
    const VertexId after = sight.rays[ray].wall;
    builder.add_ray(sight.vertices_on(ray), std::exchange(before, after), after,
                    sight.rays[ray].walked_to);
  }
  return builder.finish();
}

}  // namespace coopguard
