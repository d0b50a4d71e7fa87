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

constexpr std::uint64_t word_mask(unsigned bits) { return (std::uint64_t{1} << bits) - 1; }

[[noreturn]] void refuse_word(Word value, unsigned word_bits, const char* subject);

/// Throws ModelViolation if the value does not fit a word. `subject` names what would hold it.
inline void require_word(Word value, unsigned word_bits, const char* subject) {
  if ((value >> word_bits) != 0) refuse_word(value, word_bits, subject);
}

/// Writes a state or a message into zeroed limbs that have room for it.
class BitWriter {
 public:
  BitWriter(std::span<Limb> limbs, unsigned word_bits, const char* subject, std::uint64_t round = 0)
      : limbs_(limbs),
        next_(limbs.data()),
        word_bits_(word_bits),
        subject_(subject),
        round_(round) {}

  std::size_t size() const { return 64 * static_cast<std::size_t>(next_ - limbs_.data()) + used_; }
  /// The round in which the first of the countdowns ends, or 0 if none runs.
  std::uint64_t alarm() const { return alarm_; }

  /// The value must fit the width, which is below 64.
  [[gnu::always_inline]] void put(std::uint64_t value, unsigned width) {
    assert(width < 64 && value >> width == 0 && size() + width <= 64 * limbs_.size());
    open_limb_ |= value << used_;
    used_ += width;
    if (used_ < 64) return;
    *next_++ = open_limb_;
    used_ -= 64;
    open_limb_ = value >> (width - used_);
  }

  /// Writes the last bits.
  void finish() {
    if (used_ > 0) *next_ = open_limb_;
  }

  [[gnu::always_inline]] void put_word(Word value) {
    require_word(value, word_bits_, subject_);
    put(value, word_bits_);
  }

  void put_double_word(std::uint64_t value) {
    put(value & word_mask(word_bits_), word_bits_);
    put_word(value >> word_bits_);
  }

  /// As the last bits of the round in which it ends, which do not change while it runs.
  void put_countdown(Word rounds) {
    put(rounds > 0 ? 1 : 0, 1);
    if (rounds == 0) return;
    require_word(rounds, word_bits_, subject_);
    put((round_ + rounds) & word_mask(word_bits_), word_bits_);
    if (alarm_ == 0 || round_ + rounds < alarm_) alarm_ = round_ + rounds;
  }

 private:
  std::span<Limb> limbs_;
  Limb* next_;
  Limb open_limb_ = 0;  ///< The one that is being filled,
  unsigned used_ = 0;   ///< and how many bits it has.
  unsigned word_bits_;
  const char* subject_;
  std::uint64_t round_;
  std::uint64_t alarm_ = 0;
};

/// Reads what a BitWriter wrote.
class BitReader {
 public:
  BitReader(std::span<const Limb> limbs, unsigned word_bits, std::uint64_t round = 0)
      : next_(limbs.data()), word_bits_(word_bits), round_(round) {}

  [[gnu::always_inline]] std::uint64_t get(unsigned width) {
    std::uint64_t value = open_limb_;
    if (width <= left_) {
      open_limb_ >>= width;
      left_ -= width;
    } else {
      const Limb limb = *next_++;
      value |= limb << left_;
      open_limb_ = limb >> (width - left_);
      left_ += 64 - width;
    }
    return value & word_mask(width);
  }

  [[gnu::always_inline]] Word get_word() { return get(word_bits_); }

  std::uint64_t get_double_word() {
    const Word low = get_word();
    return low | get_word() << word_bits_;
  }

  Word get_countdown() { return get(1) == 0 ? 0 : (get_word() - round_) & word_mask(word_bits_); }

 private:
  const Limb* next_;
  Limb open_limb_ = 0;  ///< What is left of the last one,
  unsigned left_ = 0;   ///< and how many bits that is.
  unsigned word_bits_;
  std::uint64_t round_;
};

}  // namespace coopguard::detail
