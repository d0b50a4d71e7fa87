#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>

#include "coopguard/model/word.hpp"

namespace coopguard {

/// What a message is about, so that only the sleepers that care are woken. Keys carry no
/// information: they are functions of a state or a message, and no agent is shown them. A collision
/// costs one idle step.
enum class Key : std::uint64_t {};

Key make_key(std::initializer_list<Word> parts);

/// The few keys that a message carries, or that a sleeper waits for.
class Keys {
 public:
  static constexpr std::size_t capacity = 12;

  Keys() = default;
  Keys(std::initializer_list<Key> keys) {
    for (const Key key : keys) add(key);
  }

  /// Throws std::length_error past the capacity.
  void add(Key key);

  std::size_t size() const { return size_; }
  const Key* begin() const { return keys_.data(); }
  const Key* end() const { return keys_.data() + size_; }

  friend bool operator==(const Keys& a, const Keys& b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end());
  }

 private:
  std::array<Key, capacity> keys_{};
  std::size_t size_ = 0;
};

}  // namespace coopguard
