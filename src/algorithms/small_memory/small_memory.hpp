#pragma once

#include <cstdint>
#include <optional>

#include "algorithms/phases/explore/beyond_door.hpp"
#include "algorithms/phases/store/survey.hpp"
#include "algorithms/phases/triangulate_and_guard.hpp"
#include "algorithms/small_memory/free_triangle.hpp"

// Theorem 4.2: O(n) rounds and O(n^2) broadcasts with O(log n) bits an agent.
//
// The triangulation is arbitrary, so before each new triangle all holders show what is built.

namespace coopguard::small_memory {

/// The Explorer's search that asks all holders for their triangles, and takes one that overlaps
/// none.
struct Search {
  using Node = phases::Triangle;
  static constexpr const char* phase = "explore";
  enum class Step : std::uint8_t { asking, waiting, choosing };

  Step step = Step::asking;

  static void listen(const phases::NodeShard<Node>& shard, Keys& keys) {
    if (!shard.empty()) keys.add(phases::key_of(phases::Topic::survey));
  }

  std::optional<LookLimits> limits(phases::Door door) const {
    if (step != Step::choosing) return std::nullopt;
    return LookLimits{phases::cone_beyond(door)};
  }

  template <class Message>
  std::optional<phases::Discovery<Node>> advance(phases::Door door, const View<Message>& view,
                                                 Action<Message>& action) {
    if (step == Step::choosing) {
      const Point eye = view.position().floor();
      const Point apex = free_apex(door, eye, phases::candidates_beyond(door, eye, view.look()),
                                   phases::surveyed<Node>(view.lights()));
      return phases::discover_triangle(door, apex, eye, view.look());
    }
    if (step == Step::asking) action.show(phases::Survey{});
    step = step == Step::asking ? Step::waiting : Step::choosing;
    return std::nullopt;
  }
};

using Agent =
    phases::TriangulateAndGuard<Search, phases::Survey, phases::Holdings<phases::Triangle>>;

}  // namespace coopguard::small_memory
