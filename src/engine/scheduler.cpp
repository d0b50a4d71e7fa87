#include "engine/scheduler.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

namespace coopguard {

using Mode = Attention::Mode;

Scheduler::Scheduler(World& world, std::span<const Word> ids, bool sleep)
    : world_(world),
      ids_(ids),
      sleep_(sleep),
      entries_(ids.size()),
      due_(ids.size()),
      wake_index_(ids.size()) {
  std::iota(due_.begin(), due_.end(), 0);
}

void Scheduler::attend(AgentIndex agent, const Attention& attention) {
  Entry& entry = entries_[agent];
  assert(entry.due);
  if (entry.mode == Mode::halted) --halted_;
  if (attention.mode == Mode::halted) ++halted_;
  entry.mode = attention.mode;
  entry.senses = attention.senses;
  if (!sleep_) return;

  const bool asleep = attention.mode == Mode::asleep;
  wake_index_.listen(agent, asleep ? attention.wake_on : Keys{});
  entry.follows = asleep && attention.follows ? index_of(ids_, *attention.follows) : none;
}

void Scheduler::end_round() {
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

std::span<AgentIndex> Scheduler::begin_round(const Lights& lights) {
  for (const auto& [key, owner] : lights.keys()) {
    const RationalPoint& source = world_.location(owner).point;
    wake_index_.for_each(key, [&](AgentIndex agent) {
      if (entries_[agent].due || !world_.sees(world_.location(agent), source)) return;
      entries_[agent].due = true;
      due_.push_back(agent);
      world_.leave_convoy(agent);
    });
  }
  return due_;
}

}  // namespace coopguard
