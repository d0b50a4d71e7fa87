#include "engine/dispatcher.hpp"

#include <algorithm>
#include <tuple>

namespace coopguard {

Dispatcher::Dispatcher(const Fleet& fleet, std::size_t hosts, World& world, Proximity* proximity)
    : fleet_(fleet), world_(world), proximity_(proximity), firsts_{0}, requests_(hosts) {
  const std::size_t agents = fleet.ids.size();
  for (std::uint32_t host = 0; host < hosts; ++host) {
    host_of_.insert(host_of_.end(), agents / hosts + (host < agents % hosts ? 1 : 0), host);
    firsts_.push_back(static_cast<AgentIndex>(host_of_.size()));
  }
}

std::span<const Buffer> Dispatcher::brief(std::string_view algorithm,
                                          std::span<const Recollection> recollections) {
  for (std::size_t host = 0; host < requests_.size(); ++host) {
    const auto ids =
        std::span(fleet_.ids).subspan(firsts_[host], firsts_[host + 1] - firsts_[host]);
    WireWriter request(requests_[host]);
    request.write(Request::briefing, algorithm,
                  proximity_ == nullptr ? Perception::depth : Perception::proximity,
                  fleet_.word_bits, ids, !recollections.empty());
    if (recollections.empty()) continue;
    for (const Recollection& agent : recollections.subspan(firsts_[host], ids.size()))
      request.write(agent.state, agent.notebook, agent.beckons, agent.message);
  }
  return requests_;
}

std::span<const Buffer> Dispatcher::show(std::span<AgentIndex> due, const Roster& roster,
                                         const Lights& lights) {
  for (Buffer& request : requests_) request.clear();
  const auto group = [&](AgentIndex agent) {
    return std::tie(host_of_[agent], world_.place(agent).point, roster.senses(agent));
  };
  const auto earlier = [&](AgentIndex a, AgentIndex b) { return group(a) < group(b); };
  if (!std::ranges::is_sorted(due, earlier)) std::ranges::sort(due, earlier);

  AgentIndex last = none;
  for (const AgentIndex agent : due) {
    const std::uint32_t host = host_of_[agent];
    WireWriter request(requests_[host]);
    const bool new_scene = last == none || !share_a_scene(last, agent);
    if (new_scene) write_scene(request, agent, lights);
    if (new_scene || roster.senses(last) != roster.senses(agent))
      write_senses(request, agent, roster.senses(agent));
    request.write(Request::step, agent - firsts_[host]);
    last = agent;
  }
  return requests_;
}

bool Dispatcher::share_a_scene(AgentIndex a, AgentIndex b) const {
  return host_of_[a] == host_of_[b] && world_.place(a).point == world_.place(b).point &&
         (proximity_ == nullptr || world_.trail(a) == world_.trail(b));
}

void Dispatcher::write_scene(WireWriter& request, AgentIndex agent, const Lights& lights) {
  const Place& place = world_.place(agent);
  const bool has_depth = proximity_ == nullptr;
  request.write(Request::scene);
  has_depth ? request.write(place.point) : request.write(proximity_->at_vertex(agent));
  lights.for_each_visible(world_, place, [&](const Lights::Lamp& lamp) {
    request.write(Request::light, fleet_.ids[lamp.owner]);
    has_depth ? request.write(lamp.place.point)
              : request.write(proximity_->bearing(agent, lamp.place.point));
    request.write(lamp.beckons, lamp.message);
  });
}

void Dispatcher::write_senses(WireWriter& request, AgentIndex agent, const Senses& senses) {
  request.write(Request::senses);
  if (proximity_ != nullptr) {
    request.write(senses.panorama);
    if (senses.panorama) request.write(proximity_->panorama(agent));
    return;
  }
  const Place& place = world_.place(agent);
  request.write(senses.look.has_value());
  if (senses.look) request.write(world_.look(place, *senses.look));
  request.write(senses.visibility_polygon);
  if (senses.visibility_polygon) request.write(world_.visibility_polygon(place));
  request.write(senses.agents);
  if (senses.agents) request.write(world_.visible_agents(place));
}

}  // namespace coopguard
