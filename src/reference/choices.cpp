#include "reference/choices.hpp"

#include <algorithm>
#include <bit>
#include <vector>

#include "geometry/random.hpp"

namespace coopguard::reference {

namespace {

/// What a stream of the seed's bits is for.
enum class Purpose : std::uint8_t { run, epoch, round, crash, offset };

Random stream(const Adversary& adversary, Purpose purpose, std::uint64_t number) {
  return Random(hash_combine(hash_combine(adversary.seed, static_cast<Word>(purpose)), number));
}

/// Up to 2 to that power, with each power of two about as likely as any other.
std::uint64_t of_any_scale(Random& random, std::size_t most_bits) {
  return 1 + random.below(std::uint64_t{1} << random.below(most_bits + 1));
}

/// How many agents of its own choice the adversary has crashed.
std::uint64_t chosen_crashes(const Adversary& adversary, const Configuration& all) {
  auto crashed = std::ranges::count(all, false, &Agent::is_live);
  for (const auto& [round, agent] : adversary.crash_in_round)
    crashed -= all[agent].is_live() ? 0 : 1;
  return static_cast<std::uint64_t>(crashed);
}

/// How the scheduler behaves for an epoch.
enum class Mood : std::uint8_t {
  together,    ///< All act at once, which keeps up any symmetry.
  at_random,   ///< Each acts in half of the rounds.
  one_by_one,  ///< One acts in each round.
  starving,    ///< All act but one, or all but a few, who wait long.
  delaying,    ///< Those few first look, or look and set out, and then wait.
};

/// Chooses who acts in a round, and how far.
class Chooser {
 public:
  Chooser(const Adversary& adversary, const Configuration& all, const Moment& moment)
      : adversary_(adversary),
        all_(all),
        moment_(moment),
        random_(stream(adversary, Purpose::round, moment.round)) {
    for (std::uint32_t agent = 0; agent < all.size(); ++agent) {
      if (all[agent].is_live()) live_.push_back(agent);
    }
  }

  Turns turns() {
    std::vector<Turn> listed = crashes();
    const auto crashing = std::ssize(listed);
    add_cycles(listed);
    std::ranges::inplace_merge(listed, listed.begin() + crashing, {}, &Turn::agent);
    return {.listed = std::move(listed), .others_act = false};
  }

 private:
  bool one_in(std::size_t count) { return random_.below(count) == 0; }
  std::uint32_t any_of(const std::vector<std::uint32_t>& agents) {
    return agents[random_.below(agents.size())];
  }

  template <class Test>
  std::vector<std::uint32_t> those(std::vector<std::uint32_t> agents, Test passes) const {
    std::erase_if(agents, [&](std::uint32_t agent) { return !passes(all_[agent]); });
    return agents;
  }

  /// Takes them off the live ones.
  std::vector<Turn> crashes() {
    std::vector<std::uint32_t> victims;
    const auto [first, last] = adversary_.crash_in_round.equal_range(moment_.round);
    for (auto named = first; named != last; ++named) victims.push_back(named->second);
    if (is_time_to_crash()) victims.push_back(victim());
    std::ranges::sort(victims);
    std::vector<Turn> listed;
    for (const std::uint32_t agent : victims) {
      if (std::erase(live_, agent) > 0) listed.push_back({agent, Turn::Kind::crash});
    }
    return listed;
  }

  /// Each crash has an epoch, from the first to one that few runs reach. A run that comes to rest
  /// before that has it then.
  bool is_time_to_crash() {
    const std::uint64_t done = chosen_crashes(adversary_, all_);
    if (done >= adversary_.crashes) return false;
    if (moment_.is_at_rest) return true;
    std::uint64_t due = 0;
    for (std::uint64_t crash = 0; crash < adversary_.crashes && due <= done; ++crash) {
      Random random = stream(adversary_, Purpose::crash, crash);
      if (of_any_scale(random, std::bit_width(all_.size()) + 6) <= moment_.epoch) ++due;
    }
    return due > done;
  }

  /// Mostly one that others may depend on.
  std::uint32_t victim() {
    std::vector<std::uint32_t> unnamed = live_;
    for (const auto& [round, agent] : adversary_.crash_in_round) std::erase(unnamed, agent);
    const std::size_t taste = random_.below(5);
    const std::vector<std::uint32_t> preferred = those(unnamed, [&](const Agent& agent) {
      const auto shares_its_point = [&](std::uint32_t other) {
        return &all_[other] != &agent && all_[other].place.position == agent.place.position;
      };
      if (taste == 0) return agent.activity.intent.has_value();
      if (taste == 1) return std::ranges::none_of(live_, shares_its_point);
      return taste == 4 || agent.light.has_value();
    });
    if (preferred.empty()) return any_of(unnamed);
    return taste == 2 ? preferred.front() : any_of(preferred);
  }

  /// A third of the runs keep to one mood.
  Mood mood(Random& of_epoch) const {
    if (adversary_.scheduler == Scheduler::fsync) return Mood::together;
    const std::size_t moods = adversary_.scheduler == Scheduler::async ? 5 : 4;
    Random of_run = stream(adversary_, Purpose::run, 0);
    return static_cast<Mood>(of_run.below(3) == 0 ? 1 + of_run.below(moods - 1)
                                                  : of_epoch.below(moods));
  }

  void add_cycles(std::vector<Turn>& listed) {
    Random of_epoch = stream(adversary_, Purpose::epoch, moment_.epoch);
    const Mood now = mood(of_epoch);
    const std::vector<std::uint32_t> owing = those(
        live_, [](const Agent& agent) { return agent.activity.in_epoch != InEpoch::finished_it; });
    if (now == Mood::one_by_one)
      return listed.push_back(some_of_a_cycle(any_of(owing.empty() || one_in(4) ? live_ : owing)));

    const bool is_waiting = moment_.rounds_in_epoch < of_any_scale(of_epoch, 5);
    const std::size_t few = of_epoch.below(2) == 0 ? live_.size() : 4;
    const std::size_t first = of_epoch.below(few);
    const std::size_t before = listed.size();
    for (std::size_t rank = 0; rank < live_.size(); ++rank) {
      const std::uint32_t agent = live_[rank];
      const bool waits = is_waiting && rank % few == first;
      if (now == Mood::at_random) {
        if (one_in(2)) listed.push_back(some_of_a_cycle(agent));
      } else if (now == Mood::together || !waits) {
        listed.push_back(rest_of_a_cycle(agent));
      } else if (now == Mood::delaying && moment_.rounds_in_epoch == 0) {
        listed.push_back(part_of_a_cycle(agent));
      }
    }
    if (listed.size() == before) listed.push_back(rest_of_a_cycle(any_of(live_)));
  }

  std::uint8_t some_parts() {
    return static_cast<std::uint8_t>(1 + random_.below(parts_of_a_move - 1));
  }

  /// Half of the moves are stopped, and half of those as soon as they may be.
  Turn rest_of_a_cycle(std::uint32_t agent) {
    if (!adversary_.least_move || one_in(2)) return {agent, Turn::Kind::act};
    return {agent, Turn::Kind::stop, one_in(2) ? std::uint8_t{1} : some_parts()};
  }

  Turn part_of_a_cycle(std::uint32_t agent) {
    if (one_in(2)) return {agent, Turn::Kind::look};
    return one_in(2) ? Turn{agent, Turn::Kind::light} : Turn{agent, Turn::Kind::pass, some_parts()};
  }

  Turn some_of_a_cycle(std::uint32_t agent) {
    return adversary_.scheduler == Scheduler::async && one_in(2) ? part_of_a_cycle(agent)
                                                                 : rest_of_a_cycle(agent);
  }

  const Adversary& adversary_;
  const Configuration& all_;
  const Moment& moment_;
  Random random_;
  std::vector<std::uint32_t> live_;
};

}  // namespace

Turns choose_turns(const Adversary& adversary, const Configuration& all, const Moment& moment) {
  if (!adversary.is_present()) return {};
  if (!adversary.schedule) return Chooser(adversary, all, moment).turns();
  const auto listed = adversary.schedule->find(moment.round);
  return listed == adversary.schedule->end() ? Turns{} : listed->second;
}

std::optional<std::uint64_t> next_crash(const Adversary& adversary, const Configuration& all,
                                        std::uint64_t round) {
  if (chosen_crashes(adversary, all) < adversary.crashes) return round;
  const auto named = adversary.crash_in_round.lower_bound(round);
  return named == adversary.crash_in_round.end() ? std::nullopt : std::optional(named->first);
}

// All that it sees is then within (0, 16) times the polygon's size, and so fits its words.
Point own_cell(const Adversary& adversary, Word id, std::uint64_t look, unsigned coordinate_bits) {
  static_assert(2 * Axes::most_stretch + 4 == 1 << Axes::extra_bits);
  Random random = stream(adversary, Purpose::offset, hash_combine(id, look));
  const Coordinate size = Coordinate{1} << coordinate_bits;
  const Coordinate least = Axes::most_stretch * size;
  return {random.between(least, least + 4 * size - 1), random.between(least, least + 4 * size - 1)};
}

}  // namespace coopguard::reference
