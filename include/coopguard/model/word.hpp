#pragma once

#include <cstddef>
#include <cstdint>

namespace coopguard {

/// A number of w = Θ(log n) bits: an ID, a count or a coordinate. It is wider within a round, but a
/// value that needs more than w bits when a state or a message is packed stops the run.
using Word = std::uint64_t;

/// A number of two words, and at most 64 bits: a count of pairs, for example.
struct DoubleWord {
  std::uint64_t value = 0;
};

/// A field of a state that goes down by one in each round, by itself, and stops at 0. Set to k, it
/// is 0 in the k-th round after, and the agent is then woken. It takes a bit, and a word while it
/// runs. An Attention may depend on whether it runs, but not on the rounds that are left.
struct Countdown {
  Word rounds = 0;

  bool runs() const { return rounds > 0; }
};

/// The most words that a state, a message or a position may have.
inline constexpr std::size_t max_words = 256;

/// No run has narrower words.
inline constexpr unsigned min_word_bits = 8;

}  // namespace coopguard
