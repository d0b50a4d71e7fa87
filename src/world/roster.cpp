#include "world/roster.hpp"

#include <algorithm>
#include <numeric>

namespace coopguard {

using Mode = Attention::Mode;

Roster::Roster(World& world, std::span<const Word> ids, bool sleep)
    : world_(world),
      ids_(ids),
      sleep_(sleep),
      entries_(ids.size()),
      due_(ids.size()),
      listeners_(ids.size()) {
  std::iota(due_.begin(), due_.end(), 0);
}

void Roster::attend(AgentIndex agent, const Attention& attention) {
  Entry& entry = entries_[agent];
  if (entry.mode == Mode::halted) --halted_;
  if (attention.mode == Mode::halted) ++halted_;
  entry.mode = attention.mode;
  entry.senses = attention.senses;
  if (!sleep_) return;

  const bool asleep = attention.mode == Mode::asleep;
  listeners_.listen(agent, asleep ? attention.wake_on : Keys{});
  entry.follows = asleep && attention.follows ? index_of(ids_, *attention.follows) : none;
}

void Roster::dismiss() {
  if (!sleep_) return;
  // In order, so that convoys get the same numbers on any ranks.
  if (!std::ranges::is_sorted(due_)) std::ranges::sort(due_);
  for (const AgentIndex agent : due_) {
    Entry& entry = entries_[agent];
    entry.due = entry.mode == Mode::awake;
    if (entry.follows != none) world_.join_convoy(agent, entry.follows);
  }
  std::erase_if(due_, [&](AgentIndex agent) { return !entries_[agent].due; });
}

std::span<AgentIndex> Roster::call(const Lights& lights) {
  for (const Lights::Lamp& lamp : lights.all()) {
    for (const std::uint64_t key : lamp.keys) {
      listeners_.for_each(Key{key}, [&](AgentIndex agent) {
        if (entries_[agent].due || !world_.sees(world_.place(agent), lamp.place.point)) return;
        entries_[agent].due = true;
        due_.push_back(agent);
        world_.leave_convoy(agent);
      });
    }
  }
  return due_;
}

}  // namespace coopguard
