#pragma once

#include <chrono>
#include <memory>
#include <set>
#include <utility>
#include <vector>

#include "engine/digest.hpp"
#include "engine/emulate.hpp"
#include "engine/mover.hpp"
#include "engine/request_writer.hpp"
#include "engine/round_recorder.hpp"
#include "engine/run_counter.hpp"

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

  bool finished() const { return scheduler_.all_halted(); }
  Progress progress() const { return {counter_.rounds(), counter_.broadcasts(), counter_.phase()}; }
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

  /// Why the run must stop. Without a rule, the algorithm itself gave up.
  struct Failure {
    std::optional<Rule> rule;
    std::string what;
  };

  void exchange_and_apply(std::span<const Buffer> requests);
  void apply(AgentIndex agent, const reply::NewState& state);
  void apply(AgentIndex agent, const reply::NewLight& shown);
  void apply(AgentIndex agent, const reply::MoveTo<RationalPoint>& move);
  void apply(AgentIndex agent, const reply::MoveTo<detail::SymbolicMove>& move);
  void apply(AgentIndex agent, const reply::Phase& phase);
  void apply(AgentIndex agent, reply::Note& note);
  void apply(AgentIndex agent, const reply::Failure& failure);
  [[noreturn]] void fail() const;

  /// Puts one question to every host, between rounds, and visits the answers in order of host.
  template <class Question, class Answer, class Visitor>
  void ask_all(Visitor visit) {
    Buffer question;
    Requests::write(question, Question{});
    std::vector<Buffer> answers(exchange_.hosts());
    exchange_.round_trip(std::vector(answers.size(), question), answers);
    for (const Buffer& answer : answers) {
      reply_reader_.read(answer, [&]<class Record>(const Record& record) {
        if constexpr (std::is_same_v<Record, Answer>) visit(record);
      });
    }
  }

  void restore(WireReader& snapshot);

  const Gallery& gallery_;
  const RunOptions& options_;
  Exchange& exchange_;
  Fleet fleet_;
  World world_;
  Scheduler scheduler_;
  Lights lights_;
  Lights seen_;  ///< Those of the round before, for their locations. Their messages are gone.
  Vacancies vacancies_;
  std::unique_ptr<Proximity> proximity_;
  RequestWriter requests_;
  Mover mover_;
  RunCounter counter_;
  Digest digest_;
  RoundRecorder recorder_;

  std::vector<Buffer> replies_;
  Replies reply_reader_;
  Claim<std::string> phase_;
  Claim<Failure> failure_;
  std::set<AgentIndex> notebook_users_;
  std::uint64_t steps_ = 0;
};

}  // namespace coopguard
