#pragma once

#include <chrono>
#include <memory>
#include <set>
#include <utility>
#include <vector>

#include "emulation/run_counter.hpp"
#include "engine/digest.hpp"
#include "engine/emulate.hpp"
#include "engine/mover.hpp"
#include "engine/request_writer.hpp"
#include "engine/round_recorder.hpp"

namespace coopguard {

/// Plays the rounds of one run. Call begin() or resume() first. Any of its steps may throw
/// RunFailure.
class Coordinator {
 public:
  Coordinator(const Gallery& gallery, const RunSetup& setup, Exchange& exchange,
              const RoundHandler& on_round);

  void begin();
  void play_round();

  /// Between rounds, all that the rest of the run depends on. snapshot.cpp has these two.
  Buffer snapshot();
  void resume(WireReader& snapshot);

  bool finished() const { return roster_.all_halted(); }
  RunProgress progress() const {
    return {counter_.rounds(), counter_.broadcasts(), counter_.phase(), digest_.value(),
            digest_.period()};
  }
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

  /// What one thread has read of a round's replies, besides what goes straight to its place.
  struct ThreadInbox {
    Buffer request;  ///< These two are for a host in this process.
    Buffer reply;
    Replies replies;
    Claim<std::string> phase;
    Claim<AgentFailure> failure;
    std::vector<AgentIndex> notebook_users;
    bool used_coins = false;
  };

  void open(std::uint64_t round, std::span<const AgentSnapshot> snapshots);

  void exchange();
  void hand_over(std::span<const RequestWriter::Parcel> parcels, Host& host);
  void read(std::span<const Bundle> replies);
  void read_parcel(std::size_t host, const Buffer& parcel);
  void prefetch(std::size_t host, std::span<const Word> numbers) const;
  void commit();
  void refuse(AgentIndex agent, std::optional<AgentFailure> failure);
  void apply(AgentIndex agent, const reply::NewState& state);
  void apply(AgentIndex agent, const reply::NewLight& shown);
  void apply(AgentIndex agent, const reply::MoveTo<RationalPoint>& move);
  void apply(AgentIndex agent, const reply::MoveTo<detail::SymbolicMove>& move);
  void apply(AgentIndex agent, const reply::Phase& phase);
  void apply(AgentIndex agent, reply::Note& note);
  void apply(AgentIndex agent, reply::Fields& fields);
  void apply(AgentIndex agent, const reply::Failure& failure);

  const Gallery& gallery_;
  const RunSetup& setup_;
  Exchange& exchange_;
  Fleet fleet_;
  Distribution distribution_;
  World world_;
  Roster roster_;
  Lights lights_;
  std::unique_ptr<Perceiver> perceiver_;
  RequestWriter requests_;
  Mover mover_;
  RunCounter counter_;
  Digest digest_;
  RoundRecorder recorder_;
  RoundTimer timer_;

  parallel::PerThread<ThreadInbox> inboxes_;
  /// Of the replies, with their hosts.
  std::vector<std::pair<std::size_t, const Buffer*>> parcels_;

  std::set<AgentIndex> notebook_users_;
  std::uint64_t steps_ = 0;
  std::size_t threads_ = parallel::threads();
};

}  // namespace coopguard
