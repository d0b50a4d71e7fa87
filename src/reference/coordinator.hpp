#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>

#include "emulation/cycle_finder.hpp"
#include "emulation/failures.hpp"
#include "emulation/run_counter.hpp"
#include "emulation/setup.hpp"
#include "reference/choices.hpp"
#include "reference/moves.hpp"
#include "reference/perceiver.hpp"

namespace coopguard::reference {

/// The model of docs/model.md and docs/adversaries.md, with no shortcut. In a round, those who look
/// are each given their whole view of one configuration. Then lights are set, and moves are made.
/// Without an adversary all agents do all three, and the fast engine must agree.
///
/// Agent i is number i / H on host i % H. So each exchange with the H hosts steps up to H agents,
/// and with a rank for each agent, a round is one scatter and one gather.
class Coordinator {
 public:
  Coordinator(const Gallery& gallery, const RunSetup& setup, Exchange& exchange,
              const Observers& observers);

  void begin();
  /// With the adversary's turns, or with these.
  void play_round();
  void play_round(const Turns& turns);

  // snapshot.cpp has these two.
  Buffer snapshot();
  void resume(WireReader& snapshot);

  const Configuration& configuration() const { return agents_; }
  bool finished() const;
  RunProgress progress() const;
  RunRecord take_record();

 private:
  /// Writes what a host is to do with an agent, who has that number there.
  using Question = std::function<void(Buffer& request, std::uint32_t agent, std::size_t number)>;

  void ask(const std::vector<std::uint32_t>& agents, const Question& question);
  void ask_all(const Question& question);
  void look(const std::vector<std::uint32_t>& lookers);
  Looker looker(std::uint32_t index) const;
  void hear(std::uint32_t agent, const reply::NewState& state);
  void hear(std::uint32_t agent, const reply::NewLight& light);
  template <class Target>
  void hear(std::uint32_t agent, const reply::MoveTo<Target>& move);
  void hear(std::uint32_t agent, const reply::Phase& phase);
  void hear(std::uint32_t agent, reply::Note note);
  void hear(std::uint32_t agent, const reply::Fields& fields);
  void hear(std::uint32_t agent, const reply::Failure& failure);
  [[noreturn]] void fail(std::uint32_t agent, const AgentFailure& failure) const;

  void take(std::vector<Turn>& turns);
  void crash(std::uint32_t agent);
  Turn carry_out(Turn turn);
  void set_light(std::uint32_t agent, std::optional<Light> light);
  void go(std::uint32_t index, std::uint8_t parts);
  void take_stock();
  void note_broadcast(std::uint32_t agent, std::uint64_t bits);
  void note_configuration();
  void report_round(std::uint64_t round);

  const Gallery& gallery_;
  const RunSetup& setup_;
  const Adversary& adversary_;
  Exchange& exchange_;
  Fleet fleet_;
  MoveRules move_rules_;
  unsigned coordinate_bits_;
  std::map<Axes, std::unique_ptr<Perceiver>> perceivers_;
  std::vector<Perceiver*> perceiver_of_;  ///< By agent.

  Configuration agents_;
  std::optional<std::uint32_t> notebook_owner_;
  Moment moment_;
  std::optional<std::uint64_t> awaited_crash_;  ///< Its round, while the run is at rest.
  // These two are of the round that is being played.
  bool world_has_changed_ = false;
  bool used_coins_ = false;

  // The rest is the observer's.
  const Observers& observers_;
  RoundRecord record_;
  bool has_named_the_phase_ = false;  ///< In this round.
  std::vector<Annotation> channels_;
  RunCounter counter_;
  RoundTimer timer_;
  std::uint64_t digest_ = 0;
  CycleFinder cycles_;
  /// Their hashes. Nothing after resuming from a snapshot that lacks them.
  std::optional<std::set<std::uint64_t>> distinct_lights_{std::in_place};
};

}  // namespace coopguard::reference
