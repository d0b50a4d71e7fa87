#pragma once

#include <variant>

#include "algorithms/phases/deploy/take_posts.hpp"

// Theorem 4.1: O(n) rounds and broadcasts with (n + h - 2)/2 agents, of which one has O(n log n)
// bits.
//
// The leader maps the polygon alone while the others wait on a vertex. Back with them, it solves
// the problem in scratch memory, and tells each its post.

namespace coopguard::leader {

/// Leader: this is the post of that ordinal.
struct Assign {
  Word ordinal = 0;
  phases::Assignment assignment;

  Keys keys() const { return {phases::key_of(phases::Topic::ordinal, ordinal)}; }
};

/// The algorithm `leader`.
struct Agent {
  /// Bringing the fleet to a vertex. It could not remember the way back to any other point.
  struct Landing {};
  /// Searching the visibility graph depth first, with the map in its notebook.
  struct Mapping {
    Point came_from;
  };
  /// Reading out the assignments that are left in its notebook, one a round.
  struct Assigning {};
  /// The others have no task, and nor has the leader once deployment begins.
  struct Idle {};

  struct State {
    phases::Membership membership;                         ///< Its ordinal, and whom it follows.
    std::variant<Idle, Landing, Mapping, Assigning> task;  ///< The leader's.
    phases::Posting posting;                               ///< Its post, and whether it is there.
  };

  using Message = std::variant<phases::Hello, Assign, phases::Visit, phases::Finish>;

  static constexpr bool keeps_notebook = true;
  static constexpr std::array parameters = phases::post_parameters;

  static void step(State& state, const View<Message>& view, Action<Message>& action);
  static Attention attention(const State& state, Word id);
  static Keys keys(const Message& message);
};

}  // namespace coopguard::leader
