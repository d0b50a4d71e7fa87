#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "coopguard/model/word.hpp"

namespace coopguard {

/// The one exception to bounded state: words that a single agent of a run may keep in any number.
/// They count as its state. Each is checked and hashed when it is written, so a round costs only
/// what it touches.
class Notebook {
 public:
  explicit Notebook(unsigned word_bits) : word_bits_(word_bits) {}

  std::size_t size() const { return words_.size(); }
  Word operator[](std::size_t index) const { return words_.at(index); }
  std::span<const Word> words() const { return words_; }

  /// Throws ModelViolation if the value does not fit a word.
  void set(std::size_t index, Word value);
  void append(Word value);
  /// New words are 0.
  void resize(std::size_t size);

  std::size_t bits() const { return words_.size() * word_bits_; }
  std::uint64_t hash() const { return terms_ + words_.size(); }

 private:
  unsigned word_bits_;
  std::vector<Word> words_;
  std::uint64_t terms_ = 0;  ///< A sum over the words that are not 0.
};

}  // namespace coopguard
