#pragma once

#include <cstdint>
#include <optional>

#include "emulation/adversary.hpp"
#include "reference/agent.hpp"

namespace coopguard::reference {

/// When a run is.
struct Moment {
  std::uint64_t round = 0;  ///< The one that is about to be played.
  std::uint64_t epoch = 0;
  std::uint64_t rounds_in_epoch = 0;  ///< Before it.
  bool is_at_rest = false;            ///< Nothing would change any more, but for a crash.
};

/// The adversary's choices for a round. It sees the whole configuration, and remembers nothing, so
/// a run that resumes goes on as it would have. Its schedules are fair: every epoch ends.
Turns choose_turns(const Adversary& adversary, const Configuration& all, const Moment& moment);

/// The round of the next crash, from this one on. A run at rest waits for it.
std::optional<std::uint64_t> next_crash(const Adversary& adversary, const Configuration& all,
                                        std::uint64_t round);

/// Where an agent finds itself in a look, under private frames. It tells nothing of where it is.
Point own_cell(const Adversary& adversary, Word id, std::uint64_t look, unsigned coordinate_bits);

}  // namespace coopguard::reference
