#include "world/world.hpp"

#include <algorithm>
#include <cassert>
#include <stdexcept>
#include <utility>

#include "geometry/hash.hpp"

namespace coopguard {

AgentIndex index_of(std::span<const Word> ids, Word id) {
  const auto found = std::ranges::lower_bound(ids, id);
  return found != ids.end() && *found == id ? static_cast<AgentIndex>(found - ids.begin()) : none;
}

std::uint64_t signature_of(Word id) { return hash_combine(0, id) | 1U; }

World::World(const Gallery& gallery, const LocatedPoint& start, std::span<const Word> ids)
    : index_(gallery.index()), population_(index_.triangulation), viewer_(index_) {
  assert(std::ranges::adjacent_find(ids, std::greater_equal{}) == ids.end());
  bodies_.reserve(ids.size());
  for (const Word id : ids) bodies_.push_back({start, signature_of(id)});
  population_.add(start, ids.size());
}

std::optional<Move> World::move(AgentIndex agent, const MoveTarget& target) {
  const LocatedPoint& origin = bodies_[agent].location;
  const std::optional<LocatedPoint> arrival = viewer_.sees(origin, target.destination)
                                                  ? index_.locator.locate(target.destination)
                                                  : std::nullopt;
  if (!arrival) return std::nullopt;
  return put(agent, *arrival, {origin.point, target.heading});
}

Move World::put(AgentIndex agent, const LocatedPoint& location, LastMove last_move) {
  assert(convoy_of(agent) == none);
  Body& body = bodies_[agent];
  Move made{body.location.point, location.point, 1, body.signature, agent};
  if (!pasts_.empty()) pasts_[agent].last_move = std::move(last_move);
  relocate(body.location, location, 1);
  return made;
}

LastMove World::last_move(AgentIndex agent) const {
  const ConvoyId id = convoy_of(agent);
  const Past& past = pasts_[agent];
  if (id == none || convoys_[id].moves == past.joined_at) return past.last_move;
  return {convoys_[id].came_from, std::nullopt};
}

void World::join_convoy(AgentIndex agent, AgentIndex leader) {
  Body& body = bodies_[agent];
  ConvoyId id = bodies_[leader].first_following;
  while (id != none && convoys_[id].location.point != body.location.point)
    id = convoys_[id].next_following;
  if (id == none) {
    if (unused_convoys_.empty()) unused_convoys_.push(static_cast<ConvoyId>(convoys_.size()));
    id = unused_convoys_.top();
    unused_convoys_.pop();
    open_convoy(id, body.location, leader);
  }
  add_member(agent, id);
}

void World::open_convoy(ConvoyId id, const LocatedPoint& location, AgentIndex leader) {
  if (id >= convoys_.size()) convoys_.resize(id + 1);
  // A leader's list is in order of number, so its history does not decide which one is joined.
  ConvoyId* link = &bodies_[leader].first_following;
  while (*link < id) link = &convoys_[*link].next_following;
  convoys_[id] = {location, 0, 0, leader, std::exchange(*link, id)};
}

void World::add_member(AgentIndex agent, ConvoyId id) {
  assert(convoy_of(agent) == none && location(agent).point == convoys_[id].location.point);
  Body& body = bodies_[agent];
  body.convoy = id;
  if (!pasts_.empty()) pasts_[agent].joined_at = convoys_[id].moves;
  ++convoys_[id].agents;
  convoys_[id].signature += body.signature;
}

void World::regroup(std::span<const std::uint32_t> convoys) {
  std::vector<AgentIndex> leaders(bodies_.size(), none);
  for (AgentIndex agent = 0; agent < bodies_.size(); ++agent) {
    if (convoy_of(agent) != none) leaders[agent] = convoys_[convoy_of(agent)].leader;
    leave_convoy(agent);
  }
  convoys_.clear();
  unused_convoys_ = {};
  const std::invalid_argument misfit("a convoy is not made of one leader's followers on one point");
  for (AgentIndex agent = 0; agent < bodies_.size(); ++agent) {
    Body& body = bodies_[agent];
    const ConvoyId id = convoys[agent];
    if (id == none && leaders[agent] == none) continue;
    if (id >= bodies_.size() || leaders[agent] == none) throw misfit;
    if (id >= convoys_.size() || convoys_[id].agents == 0)
      open_convoy(id, body.location, leaders[agent]);
    if (convoys_[id].leader != leaders[agent] || convoys_[id].location.point != body.location.point)
      throw misfit;
    add_member(agent, id);
  }
  for (ConvoyId id = 0; id < convoys_.size(); ++id) {
    if (convoys_[id].agents == 0) unused_convoys_.push(id);
  }
}

void World::leave_convoy(AgentIndex agent) {
  Body& body = bodies_[agent];
  if (body.convoy == none) return;
  if (!pasts_.empty()) pasts_[agent].last_move = last_move(agent);
  const ConvoyId id = std::exchange(body.convoy, none);
  Convoy& convoy = convoys_[id];
  body.location = convoy.location;

  convoy.signature -= body.signature;
  if (--convoy.agents > 0) return;

  ConvoyId* link = &bodies_[convoy.leader].first_following;
  while (*link != id) link = &convoys_[*link].next_following;
  *link = convoy.next_following;
  unused_convoys_.push(id);
}

void World::summon_convoys(AgentIndex leader, const LocatedPoint& destination,
                           std::vector<Move>& moves) {
  for (ConvoyId id = bodies_[leader].first_following; id != none;
       id = convoys_[id].next_following) {
    Convoy& convoy = convoys_[id];
    if (convoy.location.point == destination.point ||
        !viewer_.sees(convoy.location, destination.point))
      continue;
    moves.push_back(
        {convoy.location.point, destination.point, convoy.agents, convoy.signature, id, true});
    convoy.came_from = convoy.location.point;
    ++convoy.moves;
    relocate(convoy.location, destination, convoy.agents);
  }
}

void World::relocate(LocatedPoint& location, const LocatedPoint& destination, std::size_t agents) {
  population_.add(destination, agents);
  population_.remove(location, agents);
  location = destination;
}

}  // namespace coopguard
