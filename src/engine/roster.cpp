// A key with few listeners is tried on those, and one with many takes a look from each point that
// shows it. Only followers are always found by their key or range, at one line of sight a convoy.

#include "engine/roster.hpp"

#include <cassert>

namespace coopguard {

using Mode = Attention::Mode;

Roster::Roster(World& world, std::span<const Word> ids, bool sleep)
    : world_(world),
      ids_(ids),
      sleep_(sleep),
      entries_(ids.size()),
      due_(ids.size()),
      waker_(world, ids.size()) {}

void Roster::attend(AgentIndex agent, const Attention& attention, std::uint64_t alarm) {
  Entry& entry = entries_[agent];
  assert(due_.contains(agent));
  Totals& change = changes_.local();
  if (entry.mode == Mode::halted) --change.halted;
  if (attention.mode == Mode::halted) ++change.halted;
  if (entry.alarm != 0) --change.with_alarm;
  if (alarm != 0) ++change.with_alarm;
  if (sleep_ && alarm != 0 && alarm != entry.alarm) new_alarms_.add({alarm, agent});
  entry.mode = attention.mode;
  entry.senses.assign(attention.senses);
  entry.alarm = alarm;
  if (!sleep_) return;

  const bool asleep = attention.mode == Mode::asleep;
  entry.follows = asleep && attention.follows ? index_of(ids_, *attention.follows) : none;
  entry.lights = attention.lights;
  if (attention.mode == Mode::halted) {
    waker_.listen(agent, {}, std::nullopt, false);
  } else if (listens(entry)) {
    waker_.listen(agent, attention.wake_on, attention.number, entry.follows != none);
  } else {
    waker_.stop_listening(agent);
  }
}

/// An agent that is awake needs its keys only to pick lights by them.
bool Roster::listens(const Entry& entry) {
  return entry.mode != Mode::awake ||
         (entry.lights && entry.lights->keyed != LightFilter::Keyed::ignored);
}

void Roster::end_round() {
  changes_.drain([&](Totals& change) {
    totals_.halted += std::exchange(change.halted, 0);
    totals_.with_alarm += std::exchange(change.with_alarm, 0);
  });
  if (!sleep_) return;
  for (const auto& [round, agent] : new_alarms_.all()) alarms_[round].push_back(agent);
  new_alarms_.clear();

  recycle(followers_);
  followers_.resize(due_.size());
  due_.keep_if([&](AgentIndex agent) { prefetch_entry(agent); },
               [&](AgentIndex agent, std::size_t place) {
                 const Entry& entry = entries_[agent];
                 if (listens(entry)) waker_.note_location(agent);
                 followers_[place] = {agent, entry.follows};
                 return entry.mode == Mode::awake;
               });
  std::erase_if(followers_, [](Follower follower) { return follower.leader == none; });
  world_.join_convoys(followers_);
  waker_.commit();
}

std::span<const AgentIndex> Roster::begin_round(const Lights& lights, std::uint64_t round) {
  if (!alarms_.empty() && alarms_.begin()->first == round) {
    parallel::for_each(
        alarms_.begin()->second, grain, [&](AgentIndex agent) { prefetch_entry(agent); },
        [&](AgentIndex agent) {
          if (entries_[agent].alarm == round) due_.add(agent);
        });
    alarms_.erase(alarms_.begin());
  }
  if (sleep_) waker_.wake(lights, due_);
  const std::span<const AgentIndex> due = due_.sorted();
  world_.leave_convoys(due);
  return due;
}

}  // namespace coopguard
