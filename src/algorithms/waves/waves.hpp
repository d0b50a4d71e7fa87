#pragma once

#include <optional>

#include "algorithms/waves/roles.hpp"

// Open Problem 3, up to factors of log n: n agents of O(log n) bits, in O(D^2 log n) rounds in
// expectation.
//
// A keeper settles on every vertex. In turns, the keepers survey which vacant vertices they see,
// and the other agents go out from the root in a wave to fill those. Then all gather, work out the
// posts, and walk to them at once. docs/waves.md has the protocol and its proof.

namespace coopguard::waves {

void step(State& state, Word patience, const View& view, Action& action);
Attention attention(const State& state, Word id);
Keys keys(const Message& message);
std::optional<KeyRange> range(const Message& message);

/// The algorithm `waves`. After `Patience` moves for each agent it falls back on a depth-first
/// search, which bounds its rounds by O(n) whatever the coins.
template <Word Patience>
struct PatientAgent {
  using State = waves::State;
  using Message = waves::Message;

  static constexpr bool uses_coins = true;
  static constexpr std::array parameters = phases::post_parameters;

  static void step(State& state, const View& view, Action& action) {
    waves::step(state, Patience, view, action);
  }
  static Attention attention(const State& state, Word id) { return waves::attention(state, id); }
  static Keys keys(const Message& message) { return waves::keys(message); }
  static std::optional<KeyRange> range(const Message& message) { return waves::range(message); }
};

using Agent = PatientAgent<8>;

}  // namespace coopguard::waves
