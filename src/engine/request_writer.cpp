#include "engine/request_writer.hpp"

#include <algorithm>
#include <cassert>
#include <tuple>

namespace coopguard {
namespace {

/// The flags of an agent's filter, and below them those of its senses.
std::uint32_t needs_of(const Scheduler::Entry& entry) {
  const LightFilter filter = entry.lights.value_or(LightFilter{});
  const Senses& senses = entry.senses;
  auto needs = static_cast<std::uint32_t>(filter.keyed);
  for (const bool flag :
       {entry.lights.has_value(), filter.own_point, filter.addressed, senses.look.has_value(),
        senses.visibility_polygon, senses.agents, senses.panorama, senses.head_count,
        senses.vacancy_count, senses.vacancies})
    needs = 2 * needs + (flag ? 1 : 0);
  return needs;
}

}  // namespace

RequestWriter::RequestWriter(const Fleet& fleet, std::size_t hosts,
                             const ViewWriter::Sources& sources, Viewer& viewer)
    : fleet_(fleet),
      world_(sources.world),
      scheduler_(sources.scheduler),
      views_(sources, viewer),
      firsts_{0},
      requests_(hosts) {
  const std::size_t agents = fleet.ids.size();
  for (std::uint32_t host = 0; host < hosts; ++host) {
    host_of_.insert(host_of_.end(), agents / hosts + (host < agents % hosts ? 1 : 0), host);
    firsts_.push_back(static_cast<AgentIndex>(host_of_.size()));
  }
}

std::span<const Buffer> RequestWriter::write_briefing(const RunOptions& options, bool is_traced,
                                                      std::uint64_t round,
                                                      std::span<const AgentSnapshot> snapshots) {
  assert(snapshots.empty() || snapshots.size() == fleet_.ids.size());
  for (std::size_t host = 0; host < requests_.size(); ++host) {
    const auto ids =
        std::span(fleet_.ids).subspan(firsts_[host], firsts_[host + 1] - firsts_[host]);
    Requests::write(requests_[host], request::Briefing{options.algorithm,
                                                       options.perception,
                                                       {fleet_.word_bits, options.seed, is_traced},
                                                       ids,
                                                       !snapshots.empty(),
                                                       options.sleep,
                                                       round});
    if (snapshots.empty()) continue;
    for (std::size_t agent = 0; agent < ids.size(); ++agent)
      Requests::write(requests_[host], request::Restore{agent, snapshots[firsts_[host] + agent]});
  }
  return requests_;
}

/// Puts agents with the same view next to each other.
void RequestWriter::order_turns(std::span<const AgentIndex> due) {
  turns_.clear();
  for (const AgentIndex agent : due) {
    const Scheduler::Entry& entry = scheduler_.entry(agent);
    turns_.push_back({host_of_[agent], world_.location(agent).vertex(world_.triangulation().mesh()),
                      needs_of(entry), entry.lights ? entry.follows : none, agent});
  }
  const auto earlier = [&](const Turn& a, const Turn& b) {
    if (a.host != b.host || a.vertex != b.vertex)
      return std::tie(a.host, a.vertex) < std::tie(b.host, b.vertex);
    if (a.vertex == none) {
      if (const auto order = world_.location(a.agent).point <=> world_.location(b.agent).point;
          order != 0)
        return order < 0;
    }
    return std::tie(a.needs, a.follows, a.agent) < std::tie(b.needs, b.follows, b.agent);
  };
  if (!std::ranges::is_sorted(turns_, earlier)) std::ranges::sort(turns_, earlier);
}

std::span<const Buffer> RequestWriter::write_round(std::uint64_t round,
                                                   std::span<const AgentIndex> due) {
  for (Buffer& request : requests_) request.clear();
  order_turns(due);
  for (const Turn& turn : turns_) {
    Buffer& request = requests_[turn.host];
    if (request.empty()) {
      Requests::write(request, request::Round{round});
      views_.restart();
    }
    views_.write(request, turn.agent);
    Requests::write(request, request::Step{turn.agent - firsts_[turn.host]});
  }
  return requests_;
}

}  // namespace coopguard
