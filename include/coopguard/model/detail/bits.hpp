#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>

#include "coopguard/model/word.hpp"

namespace coopguard::detail {

/// Packed bits are held in limbs, least significant first.
using Limb = std::uint64_t;

constexpr std::size_t limbs_for(std::size_t bits) { return (bits + 63) / 64; }

[[noreturn]] void refuse_word(Word value, unsigned word_bits, const char* subject);

/// Throws ModelViolation if the value does not fit a word. `subject` names what would hold it.
inline void require_word(Word value, unsigned word_bits, const char* subject) {
  if ((value >> word_bits) != 0) refuse_word(value, word_bits, subject);
}

/// Writes a state or a message into zeroed limbs that have room for it.
class BitWriter {
 public:
  BitWriter(std::span<Limb> limbs, unsigned word_bits, const char* subject)
      : limbs_(limbs), word_bits_(word_bits), subject_(subject) {}

  std::size_t size() const { return position_; }

  /// The value must fit the width, which is below 64.
  [[gnu::always_inline]] void put(std::uint64_t value, unsigned width) {
    assert(width < 64 && value >> width == 0 && position_ + width <= 64 * limbs_.size());
    const std::size_t limb = position_ / 64;
    const auto offset = static_cast<unsigned>(position_ % 64);
    limbs_[limb] |= value << offset;
    if (offset + width > 64) limbs_[limb + 1] |= value >> (64 - offset);
    position_ += width;
  }

  [[gnu::always_inline]] void put_word(Word value) {
    require_word(value, word_bits_, subject_);
    put(value, word_bits_);
  }

 private:
  std::span<Limb> limbs_;
  std::size_t position_ = 0;
  unsigned word_bits_;
  const char* subject_;
};

/// Reads what a BitWriter wrote.
class BitReader {
 public:
  BitReader(std::span<const Limb> limbs, unsigned word_bits)
      : limbs_(limbs), word_bits_(word_bits) {}

  [[gnu::always_inline]] std::uint64_t get(unsigned width) {
    const std::size_t limb = position_ / 64;
    const auto offset = static_cast<unsigned>(position_ % 64);
    std::uint64_t value = limbs_[limb] >> offset;
    if (offset + width > 64) value |= limbs_[limb + 1] << (64 - offset);
    position_ += width;
    return value & ((std::uint64_t{1} << width) - 1);
  }

  [[gnu::always_inline]] Word get_word() { return get(word_bits_); }

 private:
  std::span<const Limb> limbs_;
  std::size_t position_ = 0;
  unsigned word_bits_;
};

}  // namespace coopguard::detail
