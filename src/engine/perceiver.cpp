#include "engine/perceiver.hpp"

#include "world/proximity.hpp"
#include "world/vacancies.hpp"

namespace coopguard {

namespace {

template <class PositionOf>
void write_lights(Buffer& request, const Perceiver::Sources& sources,
                  std::span<const LightIndex> lights, PositionOf position_of) {
  for (const LightIndex index : lights) {
    const ActiveLight light = sources.lights[index];
    const RationalPoint& point = sources.lights.location_of(index).point;
    using Record = request::VisibleLight<decltype(position_of(point))>;
    Requests::write(
        request,
        Record{sources.ids[light.owner], position_of(point), {light.beckons, light.message}});
  }
}

/// Exact coordinates.
class DepthPerceiver final : public Perceiver {
 public:
  DepthPerceiver(const Sources& sources, bool remembers)
      : sources_(sources),
        vacancies_(sources.world.triangulation(), sources.world.population(), remembers) {}

  void write_viewpoint(Buffer& request, AgentIndex agent,
                       std::span<const LightIndex> lights) override {
    Requests::write(request,
                    request::DepthViewpoint{sources_.world.location(agent).point, lights.size()});
    write_lights(request, sources_, lights, [](const RationalPoint& point) { return point; });
  }

  void write_senses(Buffer& request, Viewer& viewer, AgentIndex agent,
                    const Senses& senses) override {
    const LocatedPoint& eye = sources_.world.location(agent);
    if (senses.look) Requests::write(request, viewer.look(eye, *senses.look));
    if (senses.visibility_polygon) Requests::write(request, viewer.visibility_polygon(eye));
    if (senses.agents)
      Requests::write(request, sources_.world.population().visible_from(viewer, eye));
    if (senses.vacancy_count) Requests::write(request, vacancies_.count(viewer, eye));
    if (senses.vacancies) Requests::write(request, vacancies_.list(viewer, eye));
  }

 private:
  Sources sources_;
  Vacancies vacancies_;
};

/// Order alone.
class ProximityPerceiver final : public Perceiver {
 public:
  explicit ProximityPerceiver(const Sources& sources)
      : sources_(sources), proximity_(sources.gallery, sources.world) {}

  void write_viewpoint(Buffer& request, AgentIndex agent,
                       std::span<const LightIndex> lights) override {
    Requests::write(request,
                    request::ProximityViewpoint{proximity_.at_vertex(agent), lights.size()});
    write_lights(request, sources_, lights,
                 [&](const RationalPoint& point) { return proximity_.bearing(agent, point); });
  }

  void write_senses(Buffer& request, Viewer& /*viewer*/, AgentIndex agent,
                    const Senses& senses) override {
    if (senses.panorama) Requests::write(request, proximity_.panorama(agent));
  }

  /// Its views come from caches.
  bool is_sharable() const override { return false; }

  bool see_alike(AgentIndex one, AgentIndex other) const override {
    return sources_.world.last_move(one) == sources_.world.last_move(other);
  }

  bool allows(const Attention& attention) const override {
    const Senses& senses = attention.senses;
    return !(attention.lights && attention.lights->addressed) &&
           senses == Senses{.panorama = senses.panorama, .head_count = senses.head_count};
  }

  std::optional<MoveTarget> resolve(AgentIndex agent, detail::SymbolicMove move) override {
    if (move.kind == detail::SymbolicMove::Kind::to_light)
      move.target = index_of(sources_.ids, move.target);
    return proximity_.resolve(agent, move, sources_.lights);
  }

  void locate(AgentIndex agent, Annotation& note) override { proximity_.locate(agent, note); }

  void save(WireWriter& snapshot, AgentIndex agent) const override {
    snapshot.write(sources_.world.last_move(agent));
  }
  LastMove restore(WireReader& snapshot) const override { return snapshot.take<LastMove>(); }

 private:
  Sources sources_;
  Proximity proximity_;
};

}  // namespace

std::unique_ptr<Perceiver> Perceiver::of(const RunSetup& setup, const Sources& sources) {
  if (setup.perception == Perception::proximity)
    return std::make_unique<ProximityPerceiver>(sources);
  return std::make_unique<DepthPerceiver>(sources, setup.sleep);
}

}  // namespace coopguard
