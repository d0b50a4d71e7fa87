// A snapshot is the model's configuration, and the counts so far. It says nothing of ranks, and
// whatever follows from it (who sleeps, on which keys) is worked out again. Stored checkpoints hold
// these cells, so a change here needs a migration in results/checkpoint_file.cpp. In order:
//
//   first             the names of the counts, so that a new count needs no migration
//   for each agent    a StoredAgent; under proximity perception, its LastMove
//   for each agent    its AgentMemory
//   for each light    a StoredLight
//   then              the counts, the digest's history, the channels, the notebook's user,
//                     and the steps

#include "engine/snapshot.hpp"

#include "emulation/stored_channels.hpp"
#include "engine/coordinator.hpp"

namespace coopguard {
namespace {

/// Where an agent is.
struct StoredAgent {
  RationalPoint position;
  std::uint32_t convoy = none;
};

/// A light that is on.
struct StoredLight {
  AgentIndex owner = none;
  Display display;
};

}  // namespace

void name_counts_of_version_1(Buffer& snapshot) {
  Buffer names;
  WireWriter(names).write(std::vector<std::string>{"rounds", "broadcasts", "distance",
                                                   "peak_state_bits", "peak_light_bits",
                                                   "nanoseconds", "waiting", "in_agents"});
  snapshot.insert(snapshot.begin(), names.begin(), names.end());
}

Buffer Coordinator::snapshot() {
  Buffer cells;
  WireWriter out(cells);
  out.write(RunCounter::saved_names());
  for (AgentIndex agent = 0; agent < fleet_.ids.size(); ++agent) {
    out.write(StoredAgent{world_.location(agent).point, world_.convoy_of(agent)});
    perceiver_->save(out, agent);
  }
  std::vector<std::vector<AgentMemory>> memories(distribution_.hosts());
  exchange_.ask_all<request::AskMemories, AgentMemory>(
      [&](std::size_t host, const AgentMemory& memory) { memories[host].push_back(memory); });
  for (AgentIndex agent = 0; agent < fleet_.ids.size(); ++agent)
    out.write(memories[distribution_.host_of(agent)][distribution_.number_of(agent)]);
  out.write(lights_.size());
  for (const ActiveLight& light : lights_.in_order_of_id())
    out.write(StoredLight{light.owner, {light.beckons, light.message}});
  counter_.save(out);
  digest_.save(out);
  save_channels(out, recorder_.channels());
  out.write(std::vector(notebook_users_.begin(), notebook_users_.end()), steps_);
  return cells;
}

void Coordinator::resume(WireReader& snapshot) {
  const auto count_names = snapshot.take<std::vector<std::string>>();
  std::vector<std::uint32_t> convoys(fleet_.ids.size());
  std::optional<LocatedPoint> location;
  for (AgentIndex agent = 0; agent < convoys.size(); ++agent) {
    const auto [position, convoy] = snapshot.take<StoredAgent>();
    convoys[agent] = convoy;
    if (!location || location->point != position)
      location = gallery_.index().locator.locate(position);
    if (!location) throw BadSnapshot("an agent is outside the polygon");
    digest_.note_move(world_.put(agent, *location, perceiver_->restore(snapshot)));
  }

  // The hosts answer as if every agent had just taken its state and lit its light.
  std::vector<AgentSnapshot> agents(convoys.size());
  for (AgentSnapshot& agent : agents) snapshot.read(agent.memory);
  for (const auto& [owner, display] : snapshot.take<std::vector<StoredLight>>())
    agents.at(owner).display = display;
  RunCounter counter = counter_;
  counter.restore(snapshot, count_names);
  open(counter.rounds(), agents);
  world_.regroup(convoys);

  counter_ = std::move(counter);
  if (!digest_.restore(snapshot)) throw BadSnapshot("the agents are not as its digest has them");
  recorder_.channels() = restore_channels(snapshot);
  for (const AgentIndex user : snapshot.take<std::vector<AgentIndex>>()) {
    if (user >= convoys.size()) throw BadSnapshot("a notebook has no owner");
    notebook_users_.insert(user);
  }
  snapshot.read(steps_);
  recorder_.close_round(counter_.rounds(), counter_.phase(), world_, lights_);
}

}  // namespace coopguard
