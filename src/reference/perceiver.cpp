#include "reference/perceiver.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "world/perception/perspective.hpp"
#include "world/perception/visibility_events.hpp"

namespace coopguard::reference {

namespace {

/// The agents that show a light, and whom the agent sees.
std::vector<const Agent*> lit_in_sight(const Gallery& gallery, const Agent& agent,
                                       const Configuration& all) {
  std::vector<const Agent*> lit;
  for (const Agent& other : all) {
    if (other.light && gallery.sees(agent.place.position, other.place.position))
      lit.push_back(&other);
  }
  return lit;
}

/// In order of position.
std::vector<Crowd> crowds_in_sight(const Gallery& gallery, const Agent& agent,
                                   const Configuration& all) {
  std::map<RationalPoint, std::size_t> counts;
  for (const Agent& other : all) ++counts[other.place.position];
  std::vector<Crowd> crowds;
  for (const auto& [position, count] : counts) {
    if (gallery.sees(agent.place.position, position)) crowds.push_back({position, count});
  }
  return crowds;
}

std::size_t agents_on(const RationalPoint& point, const Configuration& all) {
  return static_cast<std::size_t>(std::ranges::count(
      all, point, [](const Agent& agent) -> const RationalPoint& { return agent.place.position; }));
}

/// The corners of a visibility polygon from which it follows a wall in two directions. A wall on a
/// spike is followed twice, out and back.
std::set<RationalPoint> with_both_walls(const Outline& outline) {
  std::map<RationalPoint, RationalPoint> first_wall;
  std::set<RationalPoint> found;
  const auto add_wall = [&](const RationalPoint& from, const RationalPoint& to) {
    const RationalPoint& first = first_wall.try_emplace(from, to).first->second;
    if (orientation(from, first, to) != 0 || (from < first) != (from < to)) found.insert(from);
  };
  for (std::size_t i = 0; i < outline.size(); ++i) {
    if (!outline[i].wall_follows) continue;
    const RationalPoint& next = outline[(i + 1) % outline.size()].point;
    add_wall(outline[i].point, next);
    add_wall(next, outline[i].point);
  }
  return found;
}

/// Rule 7.
class Depth final : public Perceiver {
 public:
  explicit Depth(const Gallery& gallery) : gallery_(gallery) {}

  void write_view(Buffer& request, const Agent& agent, const Configuration& all) const override {
    const auto send = [&](const auto& record) { Requests::write(request, record); };
    const RationalPoint& eye = agent.place.position;
    const std::vector<const Agent*> lit = lit_in_sight(gallery_, agent, all);
    send(request::DepthViewpoint{eye, lit.size()});
    for (const Agent* owner : lit)
      send(request::VisibleLight<RationalPoint>{owner->id, owner->place.position,
                                                owner->light->display()});

    const Senses& senses = agent.senses;
    send(request::ResetSenses{});
    if (senses.look) send(gallery_.look(eye, *senses.look));
    if (senses.visibility_polygon) send(gallery_.visibility_polygon(eye));
    if (senses.agents) send(crowds_in_sight(gallery_, agent, all));
    if (senses.head_count) send(HeadCount{agents_on(eye, all)});
    if (!senses.vacancies && !senses.vacancy_count) return;
    const std::vector<Vacancy> vacancies = vacancies_from(eye, all);
    const auto shadows =
        static_cast<std::size_t>(std::ranges::count(vacancies, true, &Vacancy::casts_shadow));
    if (senses.vacancies) send(vacancies);
    if (senses.vacancy_count) send(VacancyCount{vacancies.size(), shadows});
  }

 private:
  std::vector<Vacancy> vacancies_from(const RationalPoint& eye, const Configuration& all) const {
    const std::set<RationalPoint> shadowless = with_both_walls(gallery_.visibility_polygon(eye));
    std::vector<Vacancy> vacancies;
    for (const SeenVertex& seen : gallery_.look(eye).vertices) {
      if (agents_on(seen.point, all) == 0)
        vacancies.push_back({seen.point, !shadowless.contains(seen.point)});
    }
    return vacancies;
  }

  const Gallery& gallery_;
};

/// Rule 8.
class Proximity final : public Perceiver {
 public:
  explicit Proximity(const Gallery& gallery) : gallery_(gallery), events_(gallery.index()) {}

  void write_view(Buffer& request, const Agent& agent, const Configuration& all) const override {
    const auto send = [&](const auto& record) { Requests::write(request, record); };
    const Place& place = agent.place;
    const Look look = gallery_.look(place.position);
    const Perspective seen = perspective(place, look);
    const std::vector<const Agent*> lit = lit_in_sight(gallery_, agent, all);
    send(request::ProximityViewpoint{look.own_walls && look.own_walls->at_vertex, lit.size()});
    for (const Agent* owner : lit)
      send(request::VisibleLight<Bearing>{owner->id, seen.bearing(owner->place.position),
                                          owner->light->display()});

    send(request::ResetSenses{});
    if (agent.senses.head_count) send(HeadCount{agents_on(place.position, all)});
    if (!agent.senses.panorama) return;
    Panorama panorama = seen.panorama(crowds_in_sight(gallery_, agent, all));
    if (place.came_from) panorama.came_from = seen.bearing(*place.came_from);
    if (place.heading) panorama.heading = seen.bearing(*place.heading).vertex;
    send(panorama);
  }

  bool allows(const Attention& attention) const override {
    Senses others = attention.senses;
    others.panorama = others.head_count = false;
    return others == Senses{} && !attention.lights.value_or(LightFilter{}).addressed;
  }

  std::optional<Place> resolve(detail::SymbolicMove move, const Agent& agent,
                               const Configuration& all) override {
    using Kind = detail::SymbolicMove::Kind;
    const Perspective seen = perspective(agent.place, gallery_.look(agent.place.position));
    if (move.kind == Kind::to_light) {
      for (const Agent* owner : lit_in_sight(gallery_, agent, all)) {
        if (owner->id == move.target) return Place{owner->place.position};
      }
      return std::nullopt;
    }
    if (move.kind == Kind::to_sighting) {
      std::vector<RationalPoint> points;
      seen.panorama(crowds_in_sight(gallery_, agent, all), &points);
      return move.target < points.size() ? std::optional(Place{points[move.target]}) : std::nullopt;
    }
    if (move.kind == Kind::onward ? !agent.place.heading : move.target >= seen.vertex_count())
      return std::nullopt;
    const Point vertex =
        move.kind == Kind::onward ? *agent.place.heading : seen.vertex(move.target);
    const RationalPoint stop =
        move.kind == Kind::to_vertex ? vertex : events_.next_stop(agent.place.position, vertex);
    return Place{.position = stop,
                 .heading = stop == vertex ? std::nullopt : std::optional(vertex)};
  }

  void locate(Annotation& note, const Agent& agent) const override {
    const Perspective seen = perspective(agent.place, gallery_.look(agent.place.position));
    for (const std::optional<Word>& vertex : note.vertices) {
      if (!vertex || *vertex < seen.vertex_count())
        note.points.push_back(vertex ? seen.vertex(*vertex) : agent.place.position);
    }
  }

 private:
  /// Off the boundary, the order starts where the agent is heading, or else where it came from.
  static Perspective perspective(const Place& place, const Look& look) {
    return {place.position, look, place.heading ? RationalPoint(*place.heading) : place.came_from};
  }

  const Gallery& gallery_;
  VisibilityEvents events_;
};

}  // namespace

std::unique_ptr<Perceiver> Perceiver::of(Perception perception, const Gallery& gallery) {
  if (perception == Perception::depth) return std::make_unique<Depth>(gallery);
  return std::make_unique<Proximity>(gallery);
}

}  // namespace coopguard::reference
