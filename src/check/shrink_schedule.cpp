#include "check/shrink_schedule.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace coopguard {

namespace {

/// The rounds from `first` on become synchronous, or are cut out, so that later ones come sooner.
Schedule without_rounds(const Schedule& schedule, std::uint64_t first, std::uint64_t count,
                        bool cuts_them_out) {
  Schedule rest;
  for (const auto& [round, turns] : schedule) {
    if (round < first) rest.emplace(round, turns);
    if (round >= first + count) rest.emplace(cuts_them_out ? round - count : round, turns);
  }
  return rest;
}

/// Each with one turn that is a whole cycle instead, or with nobody left waiting.
std::vector<Turns> plainer_than(const Turns& turns) {
  std::vector<Turns> plainer;
  if (!turns.others_act) plainer.push_back({turns.listed, true});
  for (std::size_t i = 0; i < turns.listed.size(); ++i) {
    if (turns.listed[i].kind == Turn::Kind::act) continue;
    plainer.emplace_back(turns).listed[i] = {turns.listed[i].agent};
  }
  for (Turns& plain : plainer) {
    if (plain.others_act)
      std::erase_if(plain.listed, [](const Turn& turn) { return turn.kind == Turn::Kind::act; });
  }
  return plainer;
}

class ScheduleShrinker {
 public:
  ScheduleShrinker(RunSetup& setup, const std::function<bool(const RunSetup&)>& still_fails)
      : setup_(setup), still_fails_(still_fails) {}

  void run() {
    do {
      has_shrunk_ = false;
      drop_rounds();
      simplify_rounds();
      simplify_agents();
    } while (has_shrunk_);
  }

 private:
  const Schedule& schedule() const { return *setup_.adversary.schedule; }
  std::uint64_t last_round() const { return schedule().empty() ? 0 : schedule().rbegin()->first; }

  template <class Change>
  bool attempt(Change change) {
    RunSetup changed = setup_;
    change(changed.adversary);
    if (!still_fails_(changed)) return false;
    setup_ = std::move(changed);
    return has_shrunk_ = true;
  }

  bool attempt(Schedule other) {
    return attempt([&](Adversary& adversary) { adversary.follow(std::move(other)); });
  }

  /// Long stretches first, and the latest of them.
  void drop_rounds() {
    for (std::uint64_t count = std::bit_ceil(last_round()); count > 0; count /= 2) {
      for (std::uint64_t stretch = (last_round() + count - 1) / count; stretch-- > 0;) {
        const std::uint64_t first = 1 + stretch * count;
        if (first > last_round() || attempt(without_rounds(schedule(), first, count, true)))
          continue;
        Schedule synchronous = without_rounds(schedule(), first, count, false);
        if (synchronous.size() < schedule().size()) attempt(std::move(synchronous));
      }
    }
  }

  void simplify_rounds() {
    for (const auto& entry : Schedule(schedule())) {
      const auto attempt_with = [&](const Turns& turns) {
        Schedule other = schedule();
        other[entry.first] = turns;
        return attempt(std::move(other));
      };
      while (std::ranges::any_of(plainer_than(schedule().at(entry.first)), attempt_with)) {
      }
    }
  }

  void simplify_agents() {
    for (std::size_t agent = 0; agent < setup_.agents; ++agent) {
      if (!setup_.adversary.frames.empty() && setup_.adversary.frames[agent] != Axes{})
        attempt([&](Adversary& adversary) { adversary.frames[agent] = {}; });
      if (!setup_.adversary.starts.empty() && setup_.adversary.starts[agent] != setup_.start)
        attempt([&](Adversary& adversary) { adversary.starts[agent] = setup_.start; });
    }
  }

  RunSetup& setup_;
  const std::function<bool(const RunSetup&)>& still_fails_;
  bool has_shrunk_ = false;
};

}  // namespace

void shrink_schedule(RunSetup& setup, const std::function<bool(const RunSetup&)>& still_fails) {
  ScheduleShrinker(setup, still_fails).run();
}

}  // namespace coopguard
