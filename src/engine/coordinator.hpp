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
  /// ranks and threads.
  template <class T>
  struct Claim {
    AgentIndex agent = none;
    T value = {};

    void make(AgentIndex claimant, T claimed) {
      if (claimant < agent) *this = {claimant, std::move(claimed)};
    }
    void take(Claim& other) {
      if (other.agent != none) make(std::exchange(other.agent, none), std::move(other.value));
    }
  };

  /// Why the run must stop. Without a rule, the algorithm itself gave up.
  struct Failure {
    std::optional<Rule> rule;
    std::string what;
    std::uint64_t agents_needed = 0;
  };

  /// What one thread has read of a round's replies, besides what goes straight to its place.
  struct ThreadInbox {
    Replies replies;
    Claim<std::string> phase;
    Claim<Failure> failure;
    std::vector<AgentIndex> notebook_users;
    bool used_coins = false;
  };

  /// A host's time in a round.
  struct HostTime {
    std::int64_t whole = 0;
    std::int64_t serial = 0;
  };

  void open(std::uint64_t round, std::span<const AgentSnapshot> snapshots);
  template <class Work>
  void timed(Work work);
  void exchange(std::size_t batches);
  void read(std::span<const Bundle> replies);
  void commit();
  void refuse(AgentIndex agent, std::optional<Mover::Refusal> refusal);
  void apply(AgentIndex agent, const reply::NewState& state);
  void apply(AgentIndex agent, const reply::NewLight& shown);
  void apply(AgentIndex agent, const reply::MoveTo<RationalPoint>& move);
  void apply(AgentIndex agent, const reply::MoveTo<detail::SymbolicMove>& move);
  void apply(AgentIndex agent, const reply::Phase& phase);
  void apply(AgentIndex agent, reply::Note& note);
  void apply(AgentIndex agent, reply::Fields& fields);
  void apply(AgentIndex agent, const reply::Failure& failure);
  [[noreturn]] void fail(const Claim<Failure>& failure) const;

  /// Puts one question to every host, between rounds, and visits each answer with its host. Spans
  /// in the answers last until the exchange is next used.
  template <class Question, class Answer, class Visitor>
  void ask_all(Visitor visit) {
    Bundle question;
    Requests::write(question[question.grow(1)], Question{});
    const std::span<const Bundle> answers =
        exchange_.round_trip(std::vector(exchange_.hosts(), question));
    for (std::size_t host = 0; host < answers.size(); ++host) {
      inboxes_.local().replies.read(answers[host][0], [&]<class Record>(const Record& record) {
        if constexpr (std::is_same_v<Record, Answer>) visit(host, record);
      });
    }
  }

  void restore(WireReader& snapshot);

  const Gallery& gallery_;
  const RunOptions& options_;
  Exchange& exchange_;
  Fleet fleet_;
  Distribution distribution_;
  World world_;
  Scheduler scheduler_;
  Lights lights_;
  Vacancies vacancies_;
  std::unique_ptr<Proximity> proximity_;
  RequestWriter requests_;
  Mover mover_;
  RunCounter counter_;
  Digest digest_;
  RoundRecorder recorder_;

  parallel::PerThread<ThreadInbox> inboxes_;
  /// Of the replies, with their hosts.
  std::vector<std::pair<std::size_t, const Buffer*>> pieces_;
  std::vector<HostTime> host_times_;
  RoundTimes times_;
  std::set<AgentIndex> notebook_users_;
  std::uint64_t steps_ = 0;
};

}  // namespace coopguard
