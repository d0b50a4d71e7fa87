#include "engine/view_writer.hpp"

#include <algorithm>
#include <utility>

namespace coopguard {

void ViewWriter::write(Buffer& request, AgentIndex agent) {
  const Scheduler& scheduler = sources_.scheduler;
  std::swap(own_lights_, last_own_lights_);
  find_own_lights(agent);
  const bool is_new = !shares_the_last_viewpoint(agent);
  if (is_new) write_viewpoint(request, agent);
  if (is_new || scheduler.entry(last_).senses != scheduler.entry(agent).senses)
    write_senses(request, agent);
  last_ = agent;
}

bool ViewWriter::shares_the_last_viewpoint(AgentIndex agent) const {
  const auto& [ids, world, scheduler, lights, vacancies, proximity] = sources_;
  return last_ != none && world.location(last_).point == world.location(agent).point &&
         scheduler.entry(last_).lights == scheduler.entry(agent).lights &&
         own_lights_ == last_own_lights_ &&
         (proximity == nullptr || world.last_move(last_) == world.last_move(agent));
}

void ViewWriter::find_own_lights(AgentIndex agent) {
  own_lights_.clear();
  const auto& [ids, world, scheduler, lights, vacancies, proximity] = sources_;
  const Scheduler::Entry& entry = scheduler.entry(agent);
  if (!entry.lights) return;
  const LocatedPoint& eye = world.location(agent);
  if (const LightIndex leader = entry.follows == none ? none : lights.index_of(entry.follows);
      leader != none) {
    const LocatedPoint& source = lights.all()[leader].location;
    if (!(entry.lights->own_point && source.point == eye.point) && viewer_->sees(eye, source))
      own_lights_.push_back(leader);
  }
  if (entry.lights->keyed == LightFilter::Keyed::ignored) return;
  for (const Key key : scheduler.waker().keys_of(agent)) {
    if (entry.lights->keyed == LightFilter::Keyed::first) {
      lights.find_first_with(key, *viewer_, eye, own_lights_);
    } else {
      lights.find_with(key, *viewer_, eye, own_lights_);
    }
  }
  if (const LightIndex light = scheduler.waker().first_in_range(agent); light != none)
    own_lights_.push_back(light);
}

void ViewWriter::find_lights(AgentIndex agent) {
  const LocatedPoint& eye = sources_.world.location(agent);
  const std::optional<LightFilter>& filter = sources_.scheduler.entry(agent).lights;
  lights_.clear();
  if (!filter) sources_.lights.find_visible(*viewer_, eye, lights_);
  if (filter && filter->own_point) sources_.lights.find_on(eye, lights_);
  if (filter && filter->addressed)
    sources_.lights.find_with(address_of(eye.point), *viewer_, eye, lights_);
  lights_.insert(lights_.end(), own_lights_.begin(), own_lights_.end());
  if (!std::ranges::is_sorted(lights_)) std::ranges::stable_sort(lights_);
  lights_.erase(std::unique(lights_.begin(), lights_.end()), lights_.end());
}

void ViewWriter::write_viewpoint(Buffer& request, AgentIndex agent) {
  find_lights(agent);
  const auto write_lights = [&](auto position_of) {
    if (lights_.size() > grain) {
      // Room for these and for as many steps, since growing would take twice the memory for a
      // while.
      constexpr std::size_t cells_a_light = 9;
      std::size_t cells = request.size();
      for (const LightIndex index : lights_)
        cells += cells_a_light +
                 sources_.lights.all()[index].message.value_or(std::span<const Limb>()).size();
      if (cells > 2 * request.capacity()) request.reserve(cells + cells / 16);
    }
    for (const LightIndex index : lights_) {
      const ActiveLight& light = sources_.lights.all()[index];
      using Record = request::VisibleLight<decltype(position_of(light))>;
      Requests::write(
          request,
          Record{sources_.ids[light.owner], position_of(light), {light.beckons, light.message}});
    }
  };
  Proximity* const proximity = sources_.proximity;
  if (proximity == nullptr) {
    Requests::write(request,
                    request::DepthViewpoint{sources_.world.location(agent).point, lights_.size()});
    write_lights([](const ActiveLight& light) { return light.location.point; });
  } else {
    Requests::write(request,
                    request::ProximityViewpoint{proximity->at_vertex(agent), lights_.size()});
    write_lights(
        [&](const ActiveLight& light) { return proximity->bearing(agent, light.location.point); });
  }
}

void ViewWriter::write_senses(Buffer& request, AgentIndex agent) {
  const auto& [ids, world, scheduler, lights, vacancies, proximity] = sources_;
  const Senses senses = scheduler.entry(agent).senses.get();
  const LocatedPoint& eye = world.location(agent);
  Requests::write(request, request::ResetSenses{});
  if (senses.head_count) Requests::write(request, HeadCount{world.population().on(eye)});
  if (proximity != nullptr) {
    if (senses.panorama) Requests::write(request, proximity->panorama(agent));
    return;
  }
  if (senses.look) Requests::write(request, viewer_->look(eye, *senses.look));
  if (senses.visibility_polygon) Requests::write(request, viewer_->visibility_polygon(eye));
  if (senses.agents) Requests::write(request, world.population().visible_from(*viewer_, eye));
  if (senses.vacancy_count) Requests::write(request, vacancies.count(*viewer_, eye));
  if (senses.vacancies) Requests::write(request, vacancies.list(*viewer_, eye));
}

}  // namespace coopguard
