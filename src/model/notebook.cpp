#include "coopguard/model/notebook.hpp"

#include "coopguard/model/detail/bits.hpp"
#include "geometry/hash.hpp"

namespace coopguard {
namespace {

std::uint64_t term(std::size_t index, Word value) {
  return value == 0 ? 0 : hash_combine(index, value);
}

}  // namespace

void Notebook::set(std::size_t index, Word value) {
  detail::require_word(value, word_bits_, "notebook");
  terms_ += term(index, value) - term(index, words_.at(index));
  words_[index] = value;
}

void Notebook::append(Word value) {
  words_.push_back(0);
  set(words_.size() - 1, value);
}

void Notebook::resize(std::size_t size) {
  for (std::size_t index = size; index < words_.size(); ++index)
    terms_ -= term(index, words_[index]);
  words_.resize(size);
}

}  // namespace coopguard
