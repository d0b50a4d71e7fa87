#include "world/proximity.hpp"

namespace coopguard {

Proximity::Proximity(const Gallery& gallery, World& world)
    : mesh_(gallery.index().triangulation.mesh()),
      world_(world),
      events_(gallery.index()),
      from_vertex_(gallery.index().triangulation.vertex_count()) {
  world.keep_last_moves();
}

Bearing Proximity::bearing(AgentIndex agent, const RationalPoint& point) {
  // A walker sees its own light at every stop, and should not pay a look for that.
  return world_.location(agent).point == point ? Bearing{.here = true}
                                               : perspective(agent).bearing(point);
}

Panorama Proximity::panorama(AgentIndex agent) {
  Panorama result = perspective(agent).panorama(
      world_.population().visible_from(world_.viewer(), world_.location(agent)));
  const LastMove last_move = world_.last_move(agent);
  if (last_move.came_from) result.came_from = bearing(agent, *last_move.came_from);
  if (last_move.heading) result.heading = bearing(agent, *last_move.heading).vertex;
  return result;
}

void Proximity::locate(AgentIndex agent, Annotation& note) {
  const Perspective& seen = perspective(agent);
  for (const std::optional<Word>& vertex : note.vertices) {
    if (!vertex) note.points.push_back(world_.location(agent).point);
    if (vertex && *vertex < seen.vertex_count()) note.points.emplace_back(seen.vertex(*vertex));
  }
}

std::optional<MoveTarget> Proximity::resolve(AgentIndex agent, detail::SymbolicMove symbolic_move,
                                             const Lights& lights) {
  using Kind = detail::SymbolicMove::Kind;
  const LocatedPoint& location = world_.location(agent);
  if (symbolic_move.kind == Kind::to_light) {
    const LightIndex index = symbolic_move.target == none
                                 ? none
                                 : lights.index_of(static_cast<AgentIndex>(symbolic_move.target));
    if (index == none || !world_.viewer().sees(location, lights.location_of(index)))
      return std::nullopt;
    return MoveTarget{lights.location_of(index).point};
  }
  if (symbolic_move.kind == Kind::to_sighting) {
    std::vector<RationalPoint> points;
    perspective(agent).panorama(world_.population().visible_from(world_.viewer(), location),
                                &points);
    if (symbolic_move.target >= points.size()) return std::nullopt;
    return MoveTarget{points[symbolic_move.target]};
  }

  std::optional<Point> vertex = world_.last_move(agent).heading;
  if (symbolic_move.kind != Kind::onward) {
    const Perspective& seen = perspective(agent);
    vertex = symbolic_move.target < seen.vertex_count()
                 ? std::optional(seen.vertex(symbolic_move.target))
                 : std::nullopt;
  }
  if (!vertex) return std::nullopt;
  if (symbolic_move.kind == Kind::to_vertex) return MoveTarget{*vertex};
  const RationalPoint stop = events_.next_stop(location.point, *vertex);
  return MoveTarget{stop, stop == *vertex ? std::nullopt : vertex};
}

const Perspective& Proximity::perspective(AgentIndex agent) {
  const LocatedPoint& location = world_.location(agent);
  if (const VertexId vertex = location.vertex(mesh_); vertex != none) {
    std::optional<Perspective>& known = from_vertex_[vertex];
    return known ? *known
                 : known.emplace(location.point, world_.viewer().look(location, {}), std::nullopt);
  }
  const LastMove last_move = world_.last_move(agent);
  if (!elsewhere_ || elsewhere_->eye != location.point || elsewhere_->last_move != last_move) {
    const std::optional<RationalPoint> origin =
        last_move.heading ? RationalPoint(*last_move.heading) : last_move.came_from;
    elsewhere_ = {location.point, last_move,
                  Perspective(location.point, world_.viewer().look(location, {}), origin)};
  }
  return elsewhere_->perspective;
}

}  // namespace coopguard
