#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>

#include "coopguard/geometry/rational_point.hpp"
#include "coopguard/model/word.hpp"

namespace coopguard {

/// What a message is about, so that only the sleepers that care are woken. Keys carry no
/// information: they are functions of a state or a message, and no agent is shown them. A collision
/// costs one idle step.
enum class Key : std::uint64_t {};

Key make_key(std::initializer_list<Word> parts);

/// The key of messages that are meant for a point; see LightFilter::addressed.
Key address_of(const RationalPoint& point);

/// A sleeper's number under a key: its place in a crowd, for example.
struct NumberedKey {
  Key key{};
  Word number = 0;

  friend bool operator==(const NumberedKey&, const NumberedKey&) = default;
};

/// What a message carries to wake the sleepers whose number under the key is from `first` to
/// `last`.
struct KeyRange {
  Key key{};
  Word first = 0;
  Word last = ~Word{0};
};

/// The few keys that a message carries, or that a sleeper waits for.
class Keys {
 public:
  static constexpr std::size_t capacity = 12;

  Keys() = default;
  Keys(std::initializer_list<Key> keys) {
    for (const Key key : keys) add(key);
  }

  /// Throws std::length_error past the capacity.
  void add(Key key) {
    if (size_ == capacity) refuse();
    keys_[size_++] = key;
  }

  void clear() { size_ = 0; }

  std::size_t size() const { return size_; }
  const Key* begin() const { return keys_.data(); }
  const Key* end() const { return keys_.data() + size_; }

  friend bool operator==(const Keys& a, const Keys& b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end());
  }

 private:
  [[noreturn]] static void refuse();

  std::array<Key, capacity> keys_{};
  std::size_t size_ = 0;
};

}  // namespace coopguard
