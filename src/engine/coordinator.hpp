#pragma once

#include <chrono>
#include <memory>
#include <set>
#include <utility>
#include <vector>

#include "engine/chronicler.hpp"
#include "engine/digest.hpp"
#include "engine/dispatcher.hpp"
#include "engine/emulate.hpp"
#include "engine/ledger.hpp"
#include "engine/mover.hpp"

namespace coopguard {

/// Plays the rounds of one run. Call begin() or resume() first. Any of its steps may throw
/// RunFailure.
class Coordinator {
 public:
  Coordinator(const Gallery& gallery, const RunOptions& options, Exchange& exchange,
              const RoundHandler& on_round);

  void begin();
  void play_round();

  /// Between rounds, all that the rest of the run depends on. snapshot.cpp has these two.
  Buffer snapshot();
  /// Throws BadSnapshot.
  void resume(std::span<const Cell> snapshot);

  bool finished() const { return roster_.all_halted(); }
  Progress progress() const { return {ledger_.rounds(), ledger_.broadcasts(), ledger_.phase()}; }
  /// Throws RunFailure if the run has begun to repeat itself.
  void require_progress() const;
  RunRecord take_record();

 private:
  /// Where agents disagree or several fail, the one with the lowest ID is heard, on any number of
  /// ranks.
  template <class T>
  struct Claim {
    AgentIndex agent = none;
    T value = {};

    void make(AgentIndex claimant, T claimed) {
      if (claimant < agent) *this = {claimant, std::move(claimed)};
    }
  };

  struct Failure {
    std::optional<Rule> rule;
    std::string what;
  };

  void hear(std::span<const Buffer> requests);
  std::chrono::nanoseconds read_reply(std::size_t host);
  void set_state(AgentIndex agent, WireReader& reply);
  void set_light(AgentIndex agent, WireReader& reply);
  [[noreturn]] void fail() const;

  /// Puts one question to every host, apart from the rounds.
  std::vector<Buffer> ask_all(Request question);
  void restore(WireReader& snapshot);

  const Gallery& gallery_;
  const RunOptions& options_;
  Exchange& exchange_;
  Fleet fleet_;
  World world_;
  Roster roster_;
  Lights lights_;
  Lights seen_;  ///< Those of the round before, for their places. Their messages are gone.
  std::unique_ptr<Proximity> proximity_;
  Dispatcher dispatcher_;
  Mover mover_;
  Ledger ledger_;
  Digest digest_;
  Chronicler chronicler_;

  std::vector<Buffer> replies_;
  Claim<std::string> phase_;
  Claim<Failure> failure_;
  std::set<AgentIndex> scribes_;  ///< Those that have used a notebook.
  std::uint64_t steps_ = 0;
};

}  // namespace coopguard
