#include "engine/view_writer.hpp"
#include "support/parallel_sort.hpp"

#include <algorithm>
#include <utility>

namespace coopguard {

void ViewWriter::write(Buffer& request, AgentIndex agent) {
  const Roster& roster = sources_.roster;
  std::swap(own_lights_, last_own_lights_);
  find_own_lights(agent);
  const bool is_new = !shares_the_last_viewpoint(agent);
  if (is_new) write_viewpoint(request, agent);
  if (is_new || roster.entry(last_).senses != roster.entry(agent).senses)
    write_senses(request, agent);
  last_ = agent;
}

bool ViewWriter::shares_the_last_viewpoint(AgentIndex agent) const {
  const auto& [world, roster, lights, perceiver] = sources_;
  return last_ != none && world.location(last_).point == world.location(agent).point &&
         roster.entry(last_).lights == roster.entry(agent).lights &&
         own_lights_ == last_own_lights_ && perceiver.see_alike(last_, agent);
}

void ViewWriter::find_own_lights(AgentIndex agent) {
  own_lights_.clear();
  const auto& [world, roster, lights, perceiver] = sources_;
  const Roster::Entry& entry = roster.entry(agent);
  if (!entry.lights) return;
  const LocatedPoint& eye = world.location(agent);
  if (const LightIndex leader = entry.follows == none ? none : lights.index_of(entry.follows);
      leader != none) {
    const LocatedPoint& source = lights.location_of(leader);
    if (!(entry.lights->own_point && source.point == eye.point) && viewer_->sees(eye, source))
      own_lights_.push_back(leader);
  }
  if (entry.lights->keyed == LightFilter::Keyed::ignored) return;
  for (const Key key : roster.waker().keys_of(agent)) {
    if (entry.lights->keyed == LightFilter::Keyed::first) {
      lights.find_first_with(key, *viewer_, eye, own_lights_);
    } else {
      lights.find_with(key, *viewer_, eye, own_lights_);
    }
  }
  if (const AgentIndex owner = roster.waker().first_in_range(agent); owner != none)
    own_lights_.push_back(lights.index_of(owner));
}

void ViewWriter::find_lights(AgentIndex agent) {
  const LocatedPoint& eye = sources_.world.location(agent);
  const std::optional<LightFilter>& filter = sources_.roster.entry(agent).lights;
  lights_.clear();
  if (!filter) sources_.lights.find_visible(*viewer_, eye, lights_);
  if (filter && filter->own_point) sources_.lights.find_on(eye, lights_);
  if (filter && filter->addressed)
    sources_.lights.find_with(address_of(eye.point), *viewer_, eye, lights_);
  lights_.insert(lights_.end(), own_lights_.begin(), own_lights_.end());
  parallel::sort(lights_, [&](LightIndex light) { return sources_.lights.owner_of(light); });
  lights_.erase(std::unique(lights_.begin(), lights_.end()), lights_.end());
}

void ViewWriter::write_viewpoint(Buffer& request, AgentIndex agent) {
  find_lights(agent);

  if (lights_.size() > grain) {
    // Room for these and for as many steps, since growing would take twice the memory for a
    // while.
    constexpr std::size_t cells_a_light = 9;
    std::size_t cells = request.size();
    for (const LightIndex index : lights_)
      cells +=
          cells_a_light + sources_.lights[index].message.value_or(std::span<const Limb>()).size();
    if (cells > 2 * request.capacity()) request.reserve(cells + cells / 16);
  }
  sources_.perceiver.write_viewpoint(request, agent, lights_);
}

void ViewWriter::write_senses(Buffer& request, AgentIndex agent) {
  const auto& [world, roster, lights, perceiver] = sources_;
  const Senses senses = roster.entry(agent).senses.get();
  Requests::write(request, request::ResetSenses{});
  if (senses.head_count)
    Requests::write(request, HeadCount{world.population().on(world.location(agent))});
  perceiver.write_senses(request, *viewer_, agent, senses);
}

}  // namespace coopguard
