// Stored checkpoints of the reference engine hold these cells, so a change here, or to a Place,
// needs a migration in results/checkpoint_file.cpp.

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
  for (std::size_t index = 0; index < now_.size(); ++index) {
    const Agent& agent = now_[index];
    out.write(agent.place, AgentSnapshot{memories[index % memories.size()][index / memories.size()],
                                         agent.light ? agent.light->display() : Display()});
  }
  out.write(RunCounter::saved_names());
  counter_.save(out);
  out.write(digest_, cycles_, notebook_owner_);
  save_channels(out, channels_);
  return cells;
}

void Coordinator::resume(WireReader& snapshot) {
  std::vector<AgentSnapshot> stored;
  for (Agent& agent : now_) {
    snapshot.read(agent.place, stored.emplace_back());
    if (!gallery_.contains(agent.place.position))
      throw BadSnapshot("an agent is outside the polygon");
  }
  RunCounter counter = counter_;
  counter.restore(snapshot, snapshot.take<std::vector<std::string>>());

  // The hosts answer as if every agent had just taken its state and lit its light.
  take_turns(counter.rounds(), [&](Buffer& request, std::uint32_t agent, std::size_t number) {
    Requests::write(request, request::Restore{number, stored[agent]});
  });
  counter_ = std::move(counter);
  const std::uint64_t configuration = cycles_.previous;
  snapshot.read(digest_, cycles_, notebook_owner_);
  if (cycles_.previous != configuration)
    throw BadSnapshot("the agents are not as its digest has them");
  if (notebook_owner_ >= now_.size()) throw BadSnapshot("a notebook has no owner");
  channels_ = restore_channels(snapshot);
  report_round(counter_.rounds());
}

}  // namespace coopguard::reference
