// Stored checkpoints of the reference engine hold these cells, so a change here, or to a Place or
// an Activity, needs a migration in results/checkpoint_file.cpp.

#include <utility>

#include "emulation/stored_channels.hpp"
#include "reference/coordinator.hpp"

namespace coopguard::reference {

Buffer Coordinator::snapshot() {
  std::vector<std::vector<AgentMemory>> memories(exchange_.hosts());
  exchange_.ask_all<request::AskMemories, AgentMemory>(
      [&](std::size_t host, const AgentMemory& memory) { memories[host].push_back(memory); });

  Buffer cells;
  WireWriter out(cells);
  for (std::size_t index = 0; index < agents_.size(); ++index) {
    const Agent& agent = agents_[index];
    out.write(agent.place, AgentSnapshot{memories[index % memories.size()][index / memories.size()],
                                         agent.light ? agent.light->display() : Display()});
  }
  out.write(RunCounter::saved_names());
  counter_.save(out);
  out.write(digest_, cycles_, notebook_owner_);
  save_channels(out, channels_);

  for (const Agent& agent : agents_) out.write(agent.activity);
  out.write(moment_.epoch, moment_.rounds_in_epoch, distinct_lights_.has_value());
  if (distinct_lights_) out.write(std::vector(distinct_lights_->begin(), distinct_lights_->end()));
  return cells;
}

void Coordinator::resume(WireReader& snapshot) {
  std::vector<AgentSnapshot> stored;
  for (Agent& agent : agents_) {
    snapshot.read(agent.place, stored.emplace_back());
    if (!gallery_.contains(agent.place.position))
      throw BadSnapshot("an agent is outside the polygon");
  }
  RunCounter counter = counter_;
  counter.restore(snapshot, snapshot.take<std::vector<std::string>>());

  snapshot.read(digest_, cycles_, notebook_owner_);
  if (notebook_owner_ >= agents_.size()) throw BadSnapshot("a notebook has no owner");
  channels_ = restore_channels(snapshot);

  // A snapshot from before there were adversaries ends here.
  std::vector<Activity> activities(agents_.size(), {.looks = counter.rounds()});
  moment_.epoch = counter.rounds();
  distinct_lights_.reset();
  if (!snapshot.done()) {
    for (Activity& activity : activities) snapshot.read(activity);
    snapshot.read(moment_.epoch, moment_.rounds_in_epoch);
    if (const auto hashes = snapshot.take<std::optional<std::vector<std::uint64_t>>>())
      distinct_lights_.emplace(hashes->begin(), hashes->end());
  }

  // The hosts answer as if every agent had just taken its state and lit its light.
  for (std::size_t agent = 0; agent < agents_.size(); ++agent)
    agents_[agent].activity = {.looks = activities[agent].looks, .intent = Intent{}};
  ask_all([&](Buffer& request, std::uint32_t agent, std::size_t number) {
    Requests::write(request, request::Restore{number, stored[agent]});
  });
  for (std::size_t index = 0; index < agents_.size(); ++index) {
    Agent& agent = agents_[index];
    agent.light = Light::of(stored[index].display);
    agent.activity = std::move(activities[index]);
    if (const auto& intent = agent.activity.intent; intent && !move_rules_.allows(*intent))
      throw BadSnapshot("an agent is on a way that it cannot go");
  }
  counter_ = std::move(counter);
  if (cycles_.previous != hash_of(agents_))
    throw BadSnapshot("the agents are not as its digest has them");
  report_round(counter_.rounds());
  take_stock();
}

}  // namespace coopguard::reference
