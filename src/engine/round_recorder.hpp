#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "engine/emulate.hpp"
#include "world/lights.hpp"
#include "world/world.hpp"

namespace coopguard {

/// Gathers what the observer is told. Nothing here flows back into the run.
class RoundRecorder {
 public:
  explicit RoundRecorder(const RoundHandler& on_round) : on_round_(on_round) {}

  bool is_traced() const { return static_cast<bool>(on_round_); }

  void note_stepped(std::span<const AgentIndex> agents);
  // These four are for any thread.
  void note_state(AgentIndex agent, std::size_t bits);
  void note_move(const Move& move);
  void note(AgentIndex agent, Annotation annotation);
  void note_fields(AgentIndex agent, RoundRecord::Fields fields) {
    watched_.add({agent, std::move(fields)});
  }

  /// When all have moved and joined their convoys.
  void close_round(std::uint64_t number, std::string_view phase, const World& world,
                   const Lights& lights);

  /// The channels that agents have reported. They outlast their round, since the result lists them.
  std::vector<Annotation>& channels() { return channels_; }

 private:
  const RoundHandler& on_round_;
  RoundRecord round_;
  parallel::SharedList<std::pair<AgentIndex, std::size_t>> states_;
  parallel::SharedList<RoundRecord::Step> moves_;
  parallel::SharedList<RoundRecord::Step> convoy_moves_;
  parallel::SharedList<std::pair<AgentIndex, Annotation>> notes_;
  parallel::SharedList<std::pair<AgentIndex, RoundRecord::Fields>> watched_;
  std::vector<Annotation> channels_;
};

}  // namespace coopguard
