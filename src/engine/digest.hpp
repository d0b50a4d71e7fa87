#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "emulation/cycle_finder.hpp"
#include "host/wire.hpp"
#include "support/prefetch.hpp"
#include "world/lights.hpp"
#include "world/world.hpp"

namespace coopguard {

/// Hashes of a run, kept up from its changes alone.
///
/// The configuration is every agent's state, position and light. Its hash is a sum over the agents,
/// so it does not depend on the order in which they act, or on whether they move one by one or as a
/// convoy. The digest chains the configurations of all rounds.
class Digest {
 public:
  Digest(std::span<const Word> ids, const RationalPoint& start);

  // Threads may call these three side by side, for different agents.
  void note_state(AgentIndex agent, std::uint64_t state_hash);
  void note_light(const ActiveLight& light);
  void note_move(const Move& move);
  void prefetch(AgentIndex agent) const {
    prefetch_memory(&ids_[agent]);
    prefetch_memory(&state_terms_[agent]);
  }

  /// See CycleFinder::add().
  void close_round(bool is_unrepeatable);

  void save(WireWriter& snapshot) const;
  /// Follows a round that put every agent as the snapshot has it. False if the two then differ.
  bool restore(WireReader& snapshot);

  std::uint64_t value() const { return chain_; }
  std::optional<std::uint64_t> period() const { return cycles_.period; }

 private:
  /// What a round adds to the hash of the configuration.
  struct Changes {
    std::uint64_t lasting = 0;
    std::uint64_t lights = 0;
  };

  std::span<const Word> ids_;
  std::vector<std::uint64_t> state_terms_;
  std::uint64_t lasting_ = 0;  ///< The terms of states and positions.
  parallel::PerThread<Changes> changes_;
  std::uint64_t chain_ = 0;
  CycleFinder cycles_;
};

}  // namespace coopguard
