#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace coopguard {

/// A growing set of the numbers below a limit, as a 64-ary tree of bits. Each operation takes
/// O(log limit) time.
class IndexSet {
 public:
  explicit IndexSet(std::size_t limit) {
    do {
      limit = (limit + 63) / 64;
      levels_.emplace_back(limit);
    } while (limit > 1);
  }

  void insert(std::size_t index) {
    for (std::vector<std::uint64_t>& level : levels_) {
      level[index / 64] |= std::uint64_t{1} << index % 64;
      index /= 64;
    }
  }

  /// The least member above the index. There must be one.
  std::size_t after(std::size_t index, std::size_t level = 0) const {
    std::size_t word = index / 64;
    std::uint64_t bits = levels_[level][word] & ~std::uint64_t{1} << index % 64;
    if (bits == 0) {
      word = after(word, level + 1);
      bits = levels_[level][word];
    }
    return 64 * word + static_cast<std::size_t>(std::countr_zero(bits));
  }

  /// The greatest member below the index. There must be one.
  std::size_t before(std::size_t index, std::size_t level = 0) const {
    std::size_t word = index / 64;
    std::uint64_t bits = levels_[level][word] & ~(~std::uint64_t{0} << index % 64);
    if (bits == 0) {
      word = before(word, level + 1);
      bits = levels_[level][word];
    }
    return 64 * word + 63 - static_cast<std::size_t>(std::countl_zero(bits));
  }

 private:
  std::vector<std::vector<std::uint64_t>> levels_;
};

}  // namespace coopguard
