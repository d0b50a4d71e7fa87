#include "engine/scheduler.hpp"

#include <cassert>

namespace coopguard {

using Mode = Attention::Mode;

Scheduler::Scheduler(World& world, std::span<const Word> ids, bool sleep)
    : world_(world),
      ids_(ids),
      sleep_(sleep),
      entries_(ids.size()),
      due_(ids.size()),
      waker_(world, ids.size()) {}

void Scheduler::attend(AgentIndex agent, const Attention& attention, std::uint64_t alarm) {
  Entry& entry = entries_[agent];
  assert(due_.contains(agent));
  if (entry.mode == Mode::halted) --halted_;
  if (attention.mode == Mode::halted) ++halted_;
  if (entry.alarm != 0) --with_alarm_;
  if (alarm != 0) ++with_alarm_;
  if (sleep_ && alarm != 0 && alarm != entry.alarm) alarms_.emplace(alarm, agent);
  entry.mode = attention.mode;
  entry.senses = attention.senses;
  entry.alarm = alarm;
  if (!sleep_) return;

  const bool asleep = attention.mode == Mode::asleep;
  entry.follows = asleep && attention.follows ? index_of(ids_, *attention.follows) : none;
  entry.lights = attention.lights;
  // An agent that is awake needs its keys only to pick lights by them.
  if (asleep || (attention.mode == Mode::awake && entry.lights &&
                 entry.lights->keyed != LightFilter::Keyed::ignored)) {
    waker_.listen(agent, attention.wake_on, attention.number, entry.follows != none);
  } else {
    waker_.listen(agent, {}, std::nullopt, false);
  }
}

void Scheduler::end_round() {
  if (!sleep_) return;
  // In order, so that convoys get the same numbers on any ranks.
  due_.keep_if([&](AgentIndex agent) {
    const Entry& entry = entries_[agent];
    waker_.note_location(agent);
    if (entry.follows != none) world_.join_convoy(agent, entry.follows);
    return entry.mode == Mode::awake;
  });
}

std::span<const AgentIndex> Scheduler::begin_round(const Lights& lights, std::uint64_t round) {
  const std::size_t awake = due_.agents().size();
  for (; !alarms_.empty() && alarms_.top().first <= round; alarms_.pop()) {
    const auto [alarm, agent] = alarms_.top();
    if (entries_[agent].alarm == alarm) due_.add(agent);
  }
  waker_.wake(lights, due_);
  for (const AgentIndex agent : due_.agents().subspan(awake)) world_.leave_convoy(agent);
  return due_.agents();
}

}  // namespace coopguard
