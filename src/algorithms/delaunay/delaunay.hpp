#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "algorithms/delaunay/empty_circle.hpp"
#include "algorithms/phases/explore/beyond_door.hpp"
#include "algorithms/phases/triangulate_and_guard.hpp"

// O(n) rounds and O(n) broadcasts with O(log n) bits an agent.
//
// The constrained Delaunay triangulation is unique, and each of its triangles follows from one
// look. So a new triangle cannot overlap an old one, and the holders need not be asked.

namespace coopguard::delaunay {

/// Looks nearby first, since the whole view would cost far more to emulate. While a vertex out of
/// range might be the better apex, it looks farther. The third look is always far enough.
struct Search {
  using Node = phases::Triangle;
  static constexpr const char* phase = "explore";

  /// The ranges of the first two looks, in lengths of the door.
  static constexpr std::array<Coordinate, 2> tries{4, 64};

  std::uint8_t looks = 0;
  std::optional<Word> enough = {};  ///< A range that is known to settle it.

  std::optional<LookLimits> limits(phases::Door door) const {
    return LookLimits{phases::cone_beyond(door), range(door)};
  }

  template <class Message>
  std::optional<phases::Discovery<Node>> advance(phases::Door door, const View<Message>& view,
                                                 Action<Message>& /*action*/) {
    const Point eye = view.position().floor();
    const std::vector<Point> candidates = phases::candidates_beyond(door, eye, view.look());
    const Word everywhere = (Word{1} << view.word_bits()) - 1;
    Word needed = enough.value_or(everywhere);
    if (!candidates.empty()) {
      const Point apex = empty_circle_apex(door, candidates);
      needed = std::min(needed, static_cast<Word>(circle_range(door, apex)));
      if (static_cast<Coordinate>(needed) <= range(door)) {
        return phases::discover_triangle(door, apex, eye, view.look());
      }
    }
    enough = needed;
    ++looks;
    return std::nullopt;
  }

 private:
  Coordinate range(phases::Door door) const {
    const auto most = static_cast<Coordinate>(enough.value_or(max_coordinate));
    return looks < tries.size() ? std::min(tries[looks] * length_bound(door), most) : most;
  }
};

using Agent = phases::TriangulateAndGuard<Search>;

}  // namespace coopguard::delaunay
