#include "reference/perceiver.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "geometry/visibility/gallery_index.hpp"
#include "geometry/visibility/ray_walk.hpp"
#include "world/perception/perspective.hpp"
#include "world/perception/visibility_events.hpp"

namespace coopguard::reference {

namespace {

/// Decides what an agent sees, and gives it in its frame's image.
class AgentsInSight {
 public:
  AgentsInSight(const Gallery& world, const PrivateFrame& frame, const Looker& looker)
      : triangulation_(world.index().triangulation),
        eye_(world.index().locator.locate(looker.agent.place.position).value()),
        frame_(frame),
        all_(looker.all) {}

  /// The agents that show a light, and where they are.
  std::vector<std::pair<const Agent*, RationalPoint>> lit() const {
    std::vector<std::pair<const Agent*, RationalPoint>> lit;
    for (const Agent& other : all_) {
      if (other.light && sees(triangulation_, eye_, other.place.position))
        lit.emplace_back(&other, frame_.to_image(other.place.position));
    }
    return lit;
  }

  /// In order of position.
  std::vector<Crowd> crowds() const {
    std::map<RationalPoint, std::size_t> counts;
    for (const Agent& other : all_) ++counts[other.place.position];
    std::vector<Crowd> crowds;
    for (const auto& [position, count] : counts) {
      if (sees(triangulation_, eye_, position))
        crowds.push_back({frame_.to_image(position), count});
    }
    std::ranges::sort(crowds, {}, &Crowd::position);
    return crowds;
  }

 private:
  const Triangulation& triangulation_;
  LocatedPoint eye_;
  const PrivateFrame& frame_;
  const Configuration& all_;
};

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

// What an agent is sent has the offset of its look.

Look with_offset(Look look, Point offset) {
  for (SeenVertex& seen : look.vertices) seen.point = seen.point + offset;
  if (std::optional<OwnWalls>& walls = look.own_walls)
    walls = {walls->behind + offset, walls->ahead + offset, walls->at_vertex};
  return look;
}

template <class Item>
std::vector<Item> with_offset(std::vector<Item> items, RationalPoint Item::*position,
                              Point offset) {
  for (Item& item : items) item.*position = shifted(item.*position, offset);
  return items;
}

/// Rule 7.
class Depth final : public Perceiver {
 public:
  Depth(const Gallery& world, Axes axes) : world_(world), frame_(world, axes) {}

  void write_view(Buffer& request, const Looker& looker) const override {
    const auto send = [&](const auto& record) { Requests::write(request, record); };
    const RationalPoint eye = frame_.to_image(looker.agent.place.position);
    const Point offset = offset_of(looker);
    const AgentsInSight sight(world_, frame_, looker);
    const auto lit = sight.lit();
    send(request::DepthViewpoint{shifted(eye, offset), lit.size()});
    for (const auto& [owner, position] : lit)
      send(request::VisibleLight<RationalPoint>{owner->id, shifted(position, offset),
                                                owner->light->display()});

    const Senses& senses = looker.agent.senses;
    send(request::ResetSenses{});
    if (std::optional<LookLimits> limits = senses.look) {
      if (auto& cone = limits->cone) cone = {cone->right - offset, cone->left - offset};
      send(with_offset(frame_.image().look(eye, *limits), offset));
    }
    if (senses.visibility_polygon)
      send(with_offset(frame_.image().visibility_polygon(eye), &Corner::point, offset));
    if (senses.agents) send(with_offset(sight.crowds(), &Crowd::position, offset));
    if (senses.head_count) send(HeadCount{agents_on(looker.agent.place.position, looker.all)});
    if (!senses.vacancies && !senses.vacancy_count) return;
    const std::vector<Vacancy> vacancies = vacancies_from(eye, looker.all, offset);
    const auto shadows =
        static_cast<std::size_t>(std::ranges::count(vacancies, true, &Vacancy::casts_shadow));
    if (senses.vacancies) send(vacancies);
    if (senses.vacancy_count) send(VacancyCount{vacancies.size(), shadows});
  }

  void locate(Annotation& note, const Looker& looker) const override {
    for (RationalPoint& point : note.points) point = in_world(point, looker);
  }

  std::optional<Place> resolve(const RationalPoint& target, const Looker& looker) override {
    return Place{in_world(target, looker)};
  }

 private:
  Point offset_of(const Looker& looker) const {
    if (!looker.own_cell) return {};
    return *looker.own_cell - frame_.to_image(looker.agent.place.position).floor();
  }

  RationalPoint in_world(const RationalPoint& point, const Looker& looker) const {
    return frame_.to_world(shifted(point, Point{} - offset_of(looker)));
  }

  std::vector<Vacancy> vacancies_from(const RationalPoint& eye, const Configuration& all,
                                      Point offset) const {
    const Gallery& image = frame_.image();
    const std::set<RationalPoint> shadowless = with_both_walls(image.visibility_polygon(eye));
    std::vector<Vacancy> vacancies;
    for (const SeenVertex& seen : image.look(eye).vertices) {
      if (agents_on(frame_.to_world(seen.point), all) == 0)
        vacancies.push_back({seen.point + offset, !shadowless.contains(seen.point)});
    }
    return vacancies;
  }

  const Gallery& world_;
  PrivateFrame frame_;
};

/// Rule 8. Of a private frame, an agent notices only the handedness, and the x direction.
class Proximity final : public Perceiver {
 public:
  Proximity(const Gallery& world, Axes axes)
      : world_(world), frame_(world, axes), events_(frame_.image().index()) {}

  void write_view(Buffer& request, const Looker& looker) const override {
    const auto send = [&](const auto& record) { Requests::write(request, record); };
    const Agent& agent = looker.agent;
    const Place place = in_image(agent.place);
    const Look look = frame_.image().look(place.position);
    const Perspective seen = perspective(place, look);
    const AgentsInSight sight(world_, frame_, looker);
    const auto lit = sight.lit();
    send(request::ProximityViewpoint{look.own_walls && look.own_walls->at_vertex, lit.size()});
    for (const auto& [owner, position] : lit)
      send(request::VisibleLight<Bearing>{owner->id, seen.bearing(position),
                                          owner->light->display()});

    send(request::ResetSenses{});
    if (agent.senses.head_count) send(HeadCount{agents_on(agent.place.position, looker.all)});
    if (!agent.senses.panorama) return;
    Panorama panorama = seen.panorama(sight.crowds());
    if (place.came_from) panorama.came_from = seen.bearing(*place.came_from);
    if (place.heading) panorama.heading = seen.bearing(*place.heading).vertex;
    send(panorama);
  }

  bool allows(const Attention& attention) const override {
    Senses others = attention.senses;
    others.panorama = others.head_count = false;
    return others == Senses{} && !attention.lights.value_or(LightFilter{}).addressed;
  }

  std::optional<Place> resolve(detail::SymbolicMove move, const Looker& looker) override {
    using Kind = detail::SymbolicMove::Kind;
    const Place place = in_image(looker.agent.place);
    const Perspective seen = perspective(place, frame_.image().look(place.position));
    const AgentsInSight sight(world_, frame_, looker);
    if (move.kind == Kind::to_light) {
      for (const auto& [owner, position] : sight.lit()) {
        if (owner->id == move.target) return Place{owner->place.position};
      }
      return std::nullopt;
    }
    if (move.kind == Kind::to_sighting) {
      std::vector<RationalPoint> points;
      seen.panorama(sight.crowds(), &points);
      if (move.target >= points.size()) return std::nullopt;
      return Place{frame_.to_world(points[move.target])};
    }
    if (move.kind == Kind::onward ? !place.heading : move.target >= seen.vertex_count())
      return std::nullopt;
    const Point vertex = move.kind == Kind::onward ? *place.heading : seen.vertex(move.target);
    const RationalPoint stop =
        move.kind == Kind::to_vertex ? vertex : events_.next_stop(place.position, vertex);
    return Place{
        .position = frame_.to_world(stop),
        .heading = stop == vertex ? std::nullopt : std::optional(frame_.to_world(vertex).floor())};
  }

  void locate(Annotation& note, const Looker& looker) const override {
    const Place place = in_image(looker.agent.place);
    const Perspective seen = perspective(place, frame_.image().look(place.position));
    for (const std::optional<Word>& vertex : note.vertices) {
      if (!vertex || *vertex < seen.vertex_count())
        note.points.push_back(frame_.to_world(vertex ? seen.vertex(*vertex) : place.position));
    }
  }

 private:
  Place in_image(Place place) const {
    place.position = frame_.to_image(place.position);
    if (place.came_from) place.came_from = frame_.to_image(*place.came_from);
    if (place.heading) place.heading = frame_.to_image(*place.heading).floor();
    return place;
  }

  /// Off the boundary, the order starts where the agent is heading, or else where it came from.
  static Perspective perspective(const Place& place, const Look& look) {
    return {place.position, look, place.heading ? RationalPoint(*place.heading) : place.came_from};
  }

  const Gallery& world_;
  PrivateFrame frame_;
  VisibilityEvents events_;
};

}  // namespace

std::unique_ptr<Perceiver> Perceiver::of(Perception perception, const Gallery& gallery, Axes axes) {
  if (perception == Perception::depth) return std::make_unique<Depth>(gallery, axes);
  return std::make_unique<Proximity>(gallery, axes);
}

}  // namespace coopguard::reference
