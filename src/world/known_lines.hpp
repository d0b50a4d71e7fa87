#pragma once

#include <algorithm>
#include <atomic>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <vector>

#include "geometry/hash.hpp"
#include "geometry/triangulation/mesh.hpp"
#include "world/hidden.hpp"

namespace coopguard {

/// Pairs of vertices that are known to see each other, for all threads. A pair pushes out whichever
/// had its slot.
class KnownLines {
 public:
  explicit KnownLines(std::size_t vertices) : size_(std::bit_ceil(2 * vertices)) {}

  /// Whether the pair of these vertex_key() is known, or else what `test` says of it.
  template <class Test>
  bool is_clear(std::uint32_t a, std::uint32_t b, Test test) {
    std::call_once(allocated_, [&] { slots_.resize(size_); });
    const std::uint64_t pair = std::uint64_t{std::max(a, b)} << 32U | std::min(a, b);
    // There are some three keys a vertex. So the lines of one region have their slots in one
    // stretch.
    const std::atomic_ref slot(
        slots_[((std::size_t{a} + b) / 2 + (pair * golden_gamma >> 58U)) & (size_ - 1)]);
    if (slot.load(std::memory_order_relaxed) == pair) return true;
    if (!test()) return false;
    slot.store(pair, std::memory_order_relaxed);
    return true;
  }

 private:
  std::size_t size_;
  std::once_flag allocated_;
  std::vector<std::uint64_t> slots_;
};

}  // namespace coopguard
