#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "emulation/cycle_finder.hpp"
#include "emulation/failures.hpp"
#include "emulation/run_counter.hpp"
#include "emulation/setup.hpp"
#include "reference/perceiver.hpp"

namespace coopguard::reference {

/// The model of docs/model.md, with no shortcut: in each round, every agent is given its whole view
/// of one configuration, and what they all do makes the next. The fast engine must agree with it.
///
/// Agent i is number i / H on host i % H. So each exchange with the H hosts steps H agents, and
/// with a rank for each agent, a round is one scatter and one gather.
class Coordinator {
 public:
  Coordinator(const Gallery& gallery, const RunSetup& setup, Exchange& exchange,
              const RoundHandler& on_round);

  void begin();
  void play_round();

  // snapshot.cpp has these two.
  Buffer snapshot();
  void resume(WireReader& snapshot);

  bool finished() const;
  RunProgress progress() const;
  RunRecord take_record();

 private:
  /// Writes what a host is to do with an agent, who has that number there.
  using Turn = std::function<void(Buffer& request, std::uint32_t agent, std::size_t number)>;

  void take_turns(std::uint64_t round, const Turn& turn);
  void hear(std::uint32_t agent, const reply::NewState& state);
  void hear(std::uint32_t agent, const reply::NewLight& light);
  void hear(std::uint32_t agent, const reply::MoveTo<RationalPoint>& move);
  void hear(std::uint32_t agent, const reply::MoveTo<detail::SymbolicMove>& move);
  void hear(std::uint32_t agent, const reply::Phase& phase);
  void hear(std::uint32_t agent, reply::Note note);
  void hear(std::uint32_t agent, const reply::Fields& fields);
  void hear(std::uint32_t agent, const reply::Failure& failure);
  void move_to(std::uint32_t agent, Place place);
  [[noreturn]] void fail(std::uint32_t agent, const AgentFailure& failure) const;
  void report_round(std::uint64_t round);

  const Gallery& gallery_;
  const RunSetup& setup_;
  Exchange& exchange_;
  std::unique_ptr<Perceiver> perceiver_;
  unsigned word_bits_ = 0;

  Configuration now_;
  Configuration next_;
  std::optional<std::uint32_t> notebook_owner_;

  // The rest is the observer's.
  const RoundHandler& on_round_;
  RoundRecord record_;
  bool has_named_the_phase_ = false;  ///< In this round.
  std::vector<Annotation> channels_;
  RunCounter counter_;
  RoundTimer timer_;
  std::uint64_t digest_ = 0;
  CycleFinder cycles_;
};

}  // namespace coopguard::reference
