#pragma once

#include <cstdint>
#include <optional>

#include "coopguard/geometry/gallery.hpp"
#include "emulation/failures.hpp"
#include "emulation/setup.hpp"
#include "reference/agent.hpp"

namespace coopguard::reference {

/// Rule 5, the bound on a position, and where the adversary may interrupt a move.
class MoveRules {
 public:
  /// The gallery and the setup must outlive it.
  MoveRules(const Gallery& gallery, const RunSetup& setup, unsigned word_bits);

  /// Nothing if an agent may make the move.
  std::optional<AgentFailure> objection(const RationalPoint& from, const RationalPoint& to) const;

  /// For one that was stored.
  bool allows(const Intent& intent) const;

  /// How many parts of its way an agent has gone after a turn that takes it to its move.
  std::uint8_t parts_after(const Turn& turn, const Intent& intent) const;

 private:
  bool fits(const RationalPoint& position) const;

  const Gallery& gallery_;
  const RunSetup& setup_;
  unsigned unit_;  ///< The bits of a word of a position.
};

/// The point that many parts along the way to a destination.
RationalPoint on_the_way(const Place& destination, std::uint8_t parts);

}  // namespace coopguard::reference
