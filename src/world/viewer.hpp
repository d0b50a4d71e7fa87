#pragma once

#include <algorithm>
#include <atomic>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include "geometry/hash.hpp"
#include "geometry/visibility/gallery_index.hpp"
#include "world/hidden.hpp"

namespace coopguard {

/// Up to so many points are tested for visibility one by one. For more, a whole look is cheaper.
inline constexpr std::size_t few_points = 16;

/// Pairs of vertices that are known to see each other, for all threads. A pair pushes out whichever
/// had its slot.
class KnownLines {
 public:
  explicit KnownLines(std::size_t vertices) : size_(std::bit_ceil(2 * vertices)) {}

  /// Whether the pair is known, or else what `test` says of it.
  template <class Test>
  bool is_clear(VertexId a, VertexId b, Test test) {
    std::call_once(allocated_, [&] { slots_.resize(size_); });
    const std::uint64_t pair = std::uint64_t{std::max(a, b)} << 32U | std::min(a, b);
    const std::atomic_ref slot(slots_[scramble(pair) & (size_ - 1)]);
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

/// Answers questions of visibility, and remembers its last answers, as the same question tends to
/// come many times in a row. What it returns lasts until the next question. A thread needs its own.
class Viewer {
 public:
  Viewer(const detail::GalleryIndex& index, KnownLines& lines) : index_(index), lines_(lines) {}

  bool sees(const LocatedPoint& eye, const LocatedPoint& target);

  /// The whole sight.
  const Sight& sight(const LocatedPoint& eye);
  /// The beams of the whole sight.
  std::span<const Beam> beams(const LocatedPoint& eye);

  const Look& look(const LocatedPoint& eye, const LookLimits& limits);
  Outline visibility_polygon(const LocatedPoint& eye);

 private:
  bool has_sight_from(const LocatedPoint& eye) const { return sight_from_ == eye.point; }

  const detail::GalleryIndex& index_;
  KnownLines& lines_;
  struct {
    RationalPoint eye;
    RationalPoint target;
    bool clear = true;
  } last_line_;
  Sight sight_;
  std::optional<RationalPoint> sight_from_;  ///< Unless `sight_` is a limited one.
  std::vector<Beam> beams_;
  bool has_beams_ = false;
  Look look_;
};

}  // namespace coopguard
