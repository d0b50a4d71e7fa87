#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "algorithms/phases/deploy/assignment.hpp"
#include "algorithms/waves/messages.hpp"

namespace coopguard::waves {

/// How many vertices of the way down one agent can remember. With three, n agents always suffice.
inline constexpr std::size_t legs_an_agent = 3;

/// The posts, and the ways from the root to them, as every agent works them out in scratch memory.
///
/// The ways are those of the survey's tree, as far as posts need them. Agents are numbered so that
/// those who pass a vertex have consecutive numbers, and one of them remembers that vertex. A
/// vertex's heaviest child has the same guide as the vertex, so an agent changes its guide O(log n)
/// times.
struct Itinerary {
  /// A vertex on the way.
  struct Stop {
    Branch branch;
    Word depth = 0;
  };

  /// What falls to one number.
  struct Duty {
    std::uint32_t post = 0;
    std::uint32_t depth = 0;  ///< Of the vertex from which it steps to its post.
    std::uint32_t stop_count = 0;
    std::array<std::uint32_t, legs_an_agent> stops = {};
  };

  std::vector<RationalPoint> posts;
  std::vector<Stop> stops;
  std::vector<Duty> duties;
  std::vector<Word> owners;  ///< Of the lights. Number i goes to owner i.
  phases::Workings workings;

  /// From a Holding for each vertex, and no other light.
  static Itinerary of(const View& view);
};

static_assert(detail::is_immutable<Itinerary>());

}  // namespace coopguard::waves
