#pragma once

#include <variant>

#include "algorithms/proximity/explorer.hpp"
#include "algorithms/proximity/guard.hpp"

// Theorem 5.2: guarding without coordinates, in O(n^4) rounds, with (n + 2h)/2 agents of O(log n)
// bits.
//
// One explorer triangulates. What is built is guarded at all times, and the guards are its only
// record.

namespace coopguard::proximity {

/// The algorithm `proximity`.
struct Agent {
  struct State {
    phases::Membership
        membership;  ///< Its ordinal. Ordinal 0 explores, and the others are called up in order.
    std::variant<Guard, Explorer, phases::Guarding> role;
  };

  using Message = proximity::Message;

  static void step(State& state, const View& view, Action& action);
  static Attention attention(const State& state, Word id);
  static Keys keys(const Message& message);
};

}  // namespace coopguard::proximity
