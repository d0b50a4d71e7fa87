#include "world/proximity.hpp"

#include <algorithm>

namespace coopguard {

Proximity::Proximity(const Gallery& gallery, World& world)
    : mesh_(gallery.chart().triangulation.mesh()),
      world_(world),
      footpaths_(gallery.chart()),
      from_vertex_(gallery.chart().triangulation.vertex_count()) {
  world.keep_trails();
}

Bearing Proximity::bearing(AgentIndex agent, const RationalPoint& point) {
  // A walker sees its own light at every stop, and should not pay a look for that.
  return world_.place(agent).point == point ? Bearing{.here = true}
                                            : perspective(agent).bearing(point);
}

Panorama Proximity::panorama(AgentIndex agent) {
  Panorama result = perspective(agent).panorama(world_.visible_agents(world_.place(agent)));
  const Trail trail = world_.trail(agent);
  if (trail.came_from) result.came_from = bearing(agent, *trail.came_from);
  if (trail.heading) result.heading = bearing(agent, *trail.heading).vertex;
  return result;
}

void Proximity::locate(AgentIndex agent, Annotation& note) {
  const Perspective& seen = perspective(agent);
  for (const std::optional<Word>& vertex : note.vertices) {
    if (!vertex) note.points.push_back(world_.place(agent).point);
    if (vertex && *vertex < seen.vertex_count()) note.points.emplace_back(seen.vertex(*vertex));
  }
}

std::optional<Course> Proximity::resolve(AgentIndex agent, detail::Stride stride,
                                         const Lights& lights) {
  using Kind = detail::Stride::Kind;
  const Place& place = world_.place(agent);
  if (stride.kind == Kind::to_light) {
    const auto lamp = std::ranges::find(lights.all(), stride.target, &Lights::Lamp::owner);
    if (lamp == lights.all().end() || !world_.sees(place, lamp->place.point)) return std::nullopt;
    return Course{lamp->place.point};
  }
  if (stride.kind == Kind::to_sighting) {
    std::vector<RationalPoint> points;
    perspective(agent).panorama(world_.visible_agents(place), &points);
    if (stride.target >= points.size()) return std::nullopt;
    return Course{points[stride.target]};
  }

  std::optional<Point> vertex = world_.trail(agent).heading;
  if (stride.kind != Kind::onward) {
    const Perspective& seen = perspective(agent);
    vertex = stride.target < seen.vertex_count() ? std::optional(seen.vertex(stride.target))
                                                 : std::nullopt;
  }
  if (!vertex) return std::nullopt;
  if (stride.kind == Kind::to_vertex) return Course{*vertex};
  const RationalPoint stop = footpaths_.next_stop(place.point, *vertex);
  return Course{stop, stop == *vertex ? std::nullopt : vertex};
}

const Perspective& Proximity::perspective(AgentIndex agent) {
  const Place& place = world_.place(agent);
  if (const VertexId vertex = place.vertex(mesh_); vertex != none) {
    std::optional<Perspective>& known = from_vertex_[vertex];
    return known ? *known : known.emplace(place.point, world_.look(place, {}), std::nullopt);
  }
  const Trail trail = world_.trail(agent);
  if (!elsewhere_ || elsewhere_->eye != place.point || elsewhere_->trail != trail) {
    const std::optional<RationalPoint> origin =
        trail.heading ? RationalPoint(*trail.heading) : trail.came_from;
    elsewhere_ = {place.point, trail, Perspective(place.point, world_.look(place, {}), origin)};
  }
  return elsewhere_->perspective;
}

}  // namespace coopguard
