#include "engine/request_writer.hpp"

#include <algorithm>
#include <cassert>
#include <tuple>

namespace coopguard {

RequestWriter::RequestWriter(const Fleet& fleet, std::size_t hosts, World& world,
                             Proximity* proximity)
    : fleet_(fleet), world_(world), proximity_(proximity), firsts_{0}, requests_(hosts) {
  const std::size_t agents = fleet.ids.size();
  for (std::uint32_t host = 0; host < hosts; ++host) {
    host_of_.insert(host_of_.end(), agents / hosts + (host < agents % hosts ? 1 : 0), host);
    firsts_.push_back(static_cast<AgentIndex>(host_of_.size()));
  }
}

std::span<const Buffer> RequestWriter::write_briefing(const RunOptions& options,
                                                      std::span<const AgentSnapshot> snapshots) {
  assert(snapshots.empty() || snapshots.size() == fleet_.ids.size());
  for (std::size_t host = 0; host < requests_.size(); ++host) {
    const auto ids =
        std::span(fleet_.ids).subspan(firsts_[host], firsts_[host + 1] - firsts_[host]);
    Requests::write(requests_[host],
                    request::Briefing{options.algorithm, options.perception, fleet_.word_bits, ids,
                                      !snapshots.empty(), options.sleep});
    if (snapshots.empty()) continue;
    for (std::size_t agent = 0; agent < ids.size(); ++agent)
      Requests::write(requests_[host], request::Restore{agent, snapshots[firsts_[host] + agent]});
  }
  return requests_;
}

std::span<const Buffer> RequestWriter::write_round(std::span<AgentIndex> due,
                                                   const Scheduler& scheduler,
                                                   const Lights& lights) {
  for (Buffer& request : requests_) request.clear();
  const auto group = [&](AgentIndex agent) {
    return std::tie(host_of_[agent], world_.location(agent).point, scheduler.senses(agent));
  };
  const auto earlier = [&](AgentIndex a, AgentIndex b) { return group(a) < group(b); };
  if (!std::ranges::is_sorted(due, earlier)) std::ranges::sort(due, earlier);

  AgentIndex last = none;
  for (const AgentIndex agent : due) {
    const std::uint32_t host = host_of_[agent];
    Buffer& request = requests_[host];
    const bool new_viewpoint = last == none || !share_a_viewpoint(last, agent);
    if (new_viewpoint) write_viewpoint(request, agent, lights);
    if (new_viewpoint || scheduler.senses(last) != scheduler.senses(agent))
      write_senses(request, agent, scheduler.senses(agent));
    Requests::write(request, request::Step{agent - firsts_[host]});
    last = agent;
  }
  return requests_;
}

bool RequestWriter::share_a_viewpoint(AgentIndex a, AgentIndex b) const {
  return host_of_[a] == host_of_[b] && world_.location(a).point == world_.location(b).point &&
         (proximity_ == nullptr || world_.last_move(a) == world_.last_move(b));
}

void RequestWriter::write_viewpoint(Buffer& request, AgentIndex agent, const Lights& lights) {
  const LocatedPoint& eye = world_.location(agent);
  const auto write_lights = [&](auto position_of) {
    lights.for_each_visible(world_, eye, [&](const ActiveLight& light) {
      using Record = request::VisibleLight<decltype(position_of(light))>;
      Requests::write(
          request,
          Record{fleet_.ids[light.owner], position_of(light), {light.beckons, light.message}});
    });
  };
  if (proximity_ == nullptr) {
    Requests::write(request, request::DepthViewpoint{eye.point});
    write_lights([](const ActiveLight& light) { return light.location.point; });
  } else {
    Requests::write(request, request::ProximityViewpoint{proximity_->at_vertex(agent)});
    write_lights(
        [&](const ActiveLight& light) { return proximity_->bearing(agent, light.location.point); });
  }
}

void RequestWriter::write_senses(Buffer& request, AgentIndex agent, const Senses& senses) {
  Requests::write(request, request::ResetSenses{});
  if (proximity_ != nullptr) {
    if (senses.panorama) Requests::write(request, proximity_->panorama(agent));
    return;
  }
  const LocatedPoint& eye = world_.location(agent);
  if (senses.look) Requests::write(request, world_.look(eye, *senses.look));
  if (senses.visibility_polygon) Requests::write(request, world_.visibility_polygon(eye));
  if (senses.agents) Requests::write(request, world_.visible_agents(eye));
}

}  // namespace coopguard
