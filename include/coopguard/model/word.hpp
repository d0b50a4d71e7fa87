#pragma once

#include <cstddef>
#include <cstdint>

namespace coopguard {

/// A number of w = Θ(log n) bits: an ID, a count or a coordinate. It is wider within a round, but a
/// value that needs more than w bits when a state or a message is packed stops the run.
using Word = std::uint64_t;

/// The most words that a state, a message or a position may have.
inline constexpr std::size_t max_words = 256;

/// No run has narrower words.
inline constexpr unsigned min_word_bits = 8;

}  // namespace coopguard
