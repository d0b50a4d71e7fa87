#include "world/perception/visibility_events.hpp"

#include <algorithm>

#include "geometry/visibility/ray_walk.hpp"

namespace coopguard {

RationalPoint VisibilityEvents::next_stop(const RationalPoint& from, Point vertex) {
  if (stops_.empty() || stops_.front() != vertex || stops_.back() != from) plan_walk(from, vertex);
  stops_.pop_back();
  return stops_.back();
}

void VisibilityEvents::draw_sight_lines() {
  const Triangulation& triangulation = index_.triangulation;
  Sight sight;
  for (VertexId vertex = 0; vertex < triangulation.vertex_count(); ++vertex) {
    const LocatedPoint eye = index_.locator.location_of(vertex);
    index_.expansion().look(eye, {}, sight);
    for (std::size_t ray = 0; ray < sight.rays.size(); ++ray) {
      const LocatedPoint last = index_.locator.location_of(sight.vertices_on(ray).back());
      SightLine line{eye.point.floor(), last.point.floor(), last.point};
      for (RayWalk walk(triangulation, eye.point, last.point, last); !walk.ended();
           walk.advance()) {
        if (triangulation.mesh().twin(walk.edge()) != none) continue;
        line.end = intersection(line.from, line.through, triangulation.tail(walk.edge()),
                                triangulation.head(walk.edge()));
      }
      lines_.push_back(std::move(line));
    }
  }
}

void VisibilityEvents::plan_walk(const RationalPoint& from, Point vertex) {
  if (lines_.empty()) draw_sight_lines();
  const RationalPoint to = vertex;
  stops_ = {to, from};
  for (const SightLine& line : lines_) {
    if (orientation(line.from, line.through, from) * orientation(line.from, line.through, vertex) >=
        0)
      continue;
    if (orientation(from, to, line.from) * orientation(from, to, line.end) > 0) continue;
    stops_.push_back(intersection(from, to, line.from, line.through));
  }
  std::ranges::sort(stops_);
  stops_.erase(std::unique(stops_.begin(), stops_.end()), stops_.end());
  if (stops_.front() != to) std::ranges::reverse(stops_);
}

}  // namespace coopguard
