#pragma once

#include <variant>

#include "algorithms/phases/deploy/take_posts.hpp"
#include "algorithms/phases/explore/vertex_search.hpp"
#include "algorithms/phases/store/survey.hpp"

namespace coopguard::phases {

/// The protocol of Theorem 4.5: O(n) rounds with (n + h - 2)/2 agents of O(log n) bits.
///
/// The fleet finds the vertices and stores them. In one round all holders show theirs, so that
/// every agent has the polygon in scratch memory. Each works out the same posts, and keeps only its
/// own.
struct SurveyAndGuard {
  struct State {
    Membership membership;  ///< Its ordinal, and whom it follows.
    std::variant<VertexSearch, Reading, Posting> stage;
  };

  using Message =
      std::variant<Hello, Found<TrapezoidVertex>, Taken<TrapezoidVertex>, Back<TrapezoidVertex>,
                   Cross, Explored, Survey, Holdings<TrapezoidVertex>, Visit, Finish>;

  /// For channels or fans.
  static void step_toward(Construction construction, State& state, const View<Message>& view,
                          Action<Message>& action);
  static Attention attention(const State& state, Word id);
  static Keys keys(const Message& message);
};

}  // namespace coopguard::phases
