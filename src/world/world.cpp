#include "world/world.hpp"

#include <algorithm>
#include <cassert>
#include <stdexcept>
#include <utility>

#include "geometry/hash.hpp"

namespace coopguard {

AgentIndex index_of(std::span<const Word> ids, Word id) {
  // IDs are mostly 1 to K.
  if (id - 1 < ids.size() && ids[id - 1] == id) return static_cast<AgentIndex>(id - 1);
  const auto found = std::ranges::lower_bound(ids, id);
  return found != ids.end() && *found == id ? static_cast<AgentIndex>(found - ids.begin()) : none;
}

std::uint64_t signature_of(Word id) { return hash_combine(0, id) | 1U; }

World::World(const Gallery& gallery, const LocatedPoint& start, std::span<const Word> ids)
    : index_(gallery.index()),
      ids_(ids),
      locations_(ids.size(), start),
      convoy_of_(ids.size(), none),
      first_following_(ids.size(), none),
      population_(index_.triangulation),
      lines_(index_.triangulation.vertex_count()),
      viewers_(index_, lines_) {
  assert(std::ranges::adjacent_find(ids, std::greater_equal{}) == ids.end());
  population_.add(start, ids.size());
}

std::optional<LocatedPoint> World::locate_in_sight(AgentIndex agent, const RationalPoint& point) {
  std::optional<LocatedPoint> target = index_.locator.locate(point);
  if (target && !viewer().sees(location(agent), *target)) target.reset();
  return target;
}

Move World::put(AgentIndex agent, const LocatedPoint& location, LastMove last_move) {
  assert(convoy_of(agent) == none);
  Move made{locations_[agent].point, location.point, 1, signature_of(ids_[agent]), agent};
  if (!pasts_.empty()) pasts_[agent].last_move = std::move(last_move);
  relocate(locations_[agent], location, 1);
  return made;
}

LastMove World::last_move(AgentIndex agent) const {
  const ConvoyId id = convoy_of(agent);
  const Past& past = pasts_[agent];
  if (id == none || convoys_[id].moves == past.joined_at) return past.last_move;
  return {convoys_[id].came_from, std::nullopt};
}

/// Opens it, if the follower is its first member.
World::ConvoyId World::convoy_for(Follower follower) {
  const LocatedPoint& location = locations_[follower.agent];
  ConvoyId id = first_following_[follower.leader];
  while (id != none && convoys_[id].location.point != location.point)
    id = convoys_[id].next_following;
  if (id != none) return id;
  if (unused_convoys_.empty()) unused_convoys_.push(static_cast<ConvoyId>(convoys_.size()));
  id = unused_convoys_.top();
  unused_convoys_.pop();
  open_convoy(id, location, follower.leader);
  return id;
}

void World::join_convoys(std::span<const Follower> followers) {
  // As one chunk, since the order numbers the convoys.
  parallel::for_each(
      followers, followers.size(), [&](Follower follower) { prefetch(follower.agent); },
      [&](Follower follower) { add_member(follower.agent, convoy_for(follower)); });
}

void World::open_convoy(ConvoyId id, const LocatedPoint& location, AgentIndex leader) {
  if (id >= convoys_.size()) convoys_.resize(id + 1);
  // A leader's list is in order of number, so its history does not decide which one is joined.
  ConvoyId* link = &first_following_[leader];
  while (*link < id) link = &convoys_[*link].next_following;
  convoys_[id] = {location, 0, 0, leader, std::exchange(*link, id)};
}

void World::add_member(AgentIndex agent, ConvoyId id) {
  assert(convoy_of(agent) == none && location(agent).point == convoys_[id].location.point);
  convoy_of_[agent] = id;
  if (!pasts_.empty()) pasts_[agent].joined_at = convoys_[id].moves;
  ++convoys_[id].agents;
  convoys_[id].signature += signature_of(ids_[agent]);
}

void World::regroup(std::span<const std::uint32_t> convoys) {
  std::vector<AgentIndex> leaders(ids_.size(), none);
  for (AgentIndex agent = 0; agent < ids_.size(); ++agent) {
    if (convoy_of(agent) != none) leaders[agent] = convoys_[convoy_of(agent)].leader;
    leave_convoy(agent);
  }
  std::ranges::fill(first_following_, none);
  emptied_.clear();
  convoys_.clear();
  unused_convoys_ = {};
  const std::invalid_argument misfit("a convoy is not made of one leader's followers on one point");
  for (AgentIndex agent = 0; agent < ids_.size(); ++agent) {
    const ConvoyId id = convoys[agent];
    if (id == none && leaders[agent] == none) continue;
    if (id >= ids_.size() || leaders[agent] == none) throw misfit;
    if (id >= convoys_.size() || convoys_[id].agents == 0)
      open_convoy(id, locations_[agent], leaders[agent]);
    if (convoys_[id].leader != leaders[agent] ||
        convoys_[id].location.point != locations_[agent].point)
      throw misfit;
    add_member(agent, id);
  }
  for (ConvoyId id = 0; id < convoys_.size(); ++id) {
    if (convoys_[id].agents == 0) unused_convoys_.push(id);
  }
}

void World::leave_convoy(AgentIndex agent) {
  if (convoy_of_[agent] == none) return;
  if (!pasts_.empty()) pasts_[agent].last_move = last_move(agent);
  const ConvoyId id = std::exchange(convoy_of_[agent], none);
  Convoy& convoy = convoys_[id];
  locations_[agent] = convoy.location;

  parallel::add_to(convoy.signature, -signature_of(ids_[agent]));
  if (parallel::add_to(convoy.agents, ~std::size_t{0}) == 0) emptied_.add(id);
}

void World::leave_convoys(std::span<const AgentIndex> agents) {
  parallel::for_each(
      agents, grain, [&](AgentIndex agent) { prefetch(agent); },
      [&](AgentIndex agent) { leave_convoy(agent); });
  for (const ConvoyId id : emptied_.all()) {
    ConvoyId* link = &first_following_[convoys_[id].leader];
    while (*link != id) link = &convoys_[*link].next_following;
    *link = convoys_[id].next_following;
    unused_convoys_.push(id);
  }
  emptied_.clear();
}

void World::summon_convoys(AgentIndex leader, const LocatedPoint& destination,
                           std::vector<Move>& moves) {
  for (ConvoyId id = first_following_[leader]; id != none; id = convoys_[id].next_following) {
    Convoy& convoy = convoys_[id];
    if (convoy.location.point == destination.point || !viewer().sees(convoy.location, destination))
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
