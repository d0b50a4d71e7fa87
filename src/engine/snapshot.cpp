// A snapshot is the model's configuration, and the counts so far. It says nothing of ranks, and
// whatever follows from it (who sleeps, on which keys) is worked out again. Stored checkpoints hold
// these cells, so a change here needs a new version of their format. In order:
//
//   for each agent    its position and its convoy; under proximity perception, its trail
//   for each agent    its packed state and its notebook
//   for each light    its owner, whether it beckons, and its message
//   then              the ledger, the digest, the channels, who has used a notebook, the steps

#include <algorithm>

#include "engine/coordinator.hpp"

namespace coopguard {

Buffer Coordinator::snapshot() {
  Buffer cells;
  WireWriter out(cells);
  for (AgentIndex agent = 0; agent < fleet_.ids.size(); ++agent) {
    out.write(world_.place(agent).point, world_.convoy_of(agent));
    if (!proximity_) continue;
    const Trail trail = world_.trail(agent);
    out.write(trail.came_from, trail.heading);
  }
  for (const Buffer& memories : ask_all(Request::memories))
    cells.insert(cells.end(), memories.begin(), memories.end());
  out.write(lights_.all().size());
  for (const Lights::Lamp& lamp : lights_.all()) out.write(lamp.owner, lamp.beckons, lamp.message);
  ledger_.save(out);
  digest_.save(out);
  chronicler_.save(out);
  out.write(std::vector(scribes_.begin(), scribes_.end()), steps_);
  return cells;
}

void Coordinator::resume(std::span<const Cell> snapshot) try {
  WireReader in(snapshot);
  restore(in);
  if (!in.done()) throw BadSnapshot("it is too long");
} catch (const std::logic_error& error) {
  throw BadSnapshot(error.what());
} catch (const RunFailure& failure) {
  throw BadSnapshot(failure.what());
}

void Coordinator::restore(WireReader& snapshot) {
  std::vector<std::uint32_t> convoys(fleet_.ids.size());
  std::optional<Place> place;
  for (AgentIndex agent = 0; agent < convoys.size(); ++agent) {
    const auto position = snapshot.take<RationalPoint>();
    Trail trail;
    snapshot.read(convoys[agent]);
    if (proximity_) snapshot.read(trail.came_from, trail.heading);
    if (!place || place->point != position) place = gallery_.chart().locator.locate(position);
    if (!place) throw BadSnapshot("an agent is outside the polygon");
    digest_.note_move(world_.put(agent, *place, std::move(trail)));
  }

  // The hosts answer as if every agent had just taken its state and lit its light.
  std::vector<Recollection> recollections(convoys.size());
  for (Recollection& agent : recollections) snapshot.read(agent.state, agent.notebook);
  for (auto lights = snapshot.take<std::size_t>(); lights > 0; --lights) {
    Recollection& owner = recollections.at(snapshot.take<AgentIndex>());
    snapshot.read(owner.beckons, owner.message);
  }
  chronicler_.note_stepped(roster_.call(lights_));
  hear(dispatcher_.brief(options_.algorithm, recollections));
  world_.regroup(convoys);

  ledger_.restore(snapshot);
  if (!digest_.restore(snapshot)) throw BadSnapshot("the agents are not as its digest has them");
  chronicler_.restore(snapshot);
  for (const AgentIndex scribe : snapshot.take<std::vector<AgentIndex>>()) {
    if (scribe >= convoys.size()) throw BadSnapshot("a notebook has no owner");
    scribes_.insert(scribe);
  }
  snapshot.read(steps_);
  chronicler_.close_round(ledger_.rounds(), ledger_.phase(), world_, lights_);
}

}  // namespace coopguard
