#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "geometry/triangulation/mesh.hpp"

namespace coopguard {

/// A map from 32-bit hashes to numbers, by linear probing: a look-up is one cache miss, where
/// std::unordered_map has three. An absent hash has the value `none`.
class KeyTable {
 public:
  std::uint32_t find(std::uint32_t hash) const { return slots_[slot_of(hash)].value; }

  /// Returns the value that it had.
  std::uint32_t exchange(std::uint32_t hash, std::uint32_t value);

 private:
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t value = none;
  };

  std::size_t wrap(std::size_t index) const { return index & (slots_.size() - 1); }

  std::size_t slot_of(std::uint32_t hash) const {
    std::size_t index = wrap(hash);
    while (slots_[index].value != none && slots_[index].hash != hash) index = wrap(index + 1);
    return index;
  }

  void close_gap(std::size_t gap);
  void grow();

  std::vector<Slot> slots_ = std::vector<Slot>(16);  ///< A power of two, at most half used.
  std::size_t used_ = 0;
};

}  // namespace coopguard
