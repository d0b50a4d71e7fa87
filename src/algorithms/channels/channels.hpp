#pragma once

#include <variant>

#include "algorithms/phases/deploy/take_posts.hpp"
#include "algorithms/phases/explore/vertex_search.hpp"
#include "algorithms/phases/store/survey.hpp"

// Theorem 4.5: O(n) rounds with (n + h - 2)/2 agents of O(log n) bits.
//
// The fleet finds the vertices and stores them. In one round all holders show theirs, so that every
// agent has the polygon in scratch memory. Each cuts the same channels, and keeps only its own
// post. The paper takes a round of broadcasts for each channel; one is enough, so broadcasts are
// O(n).

namespace coopguard::channels {

/// The algorithm `channels`.
struct Agent {
  struct State {
    phases::Membership membership;  ///< Its ordinal, and whom it follows.
    std::variant<phases::VertexSearch, phases::Reading, phases::Posting> stage;
  };

  using Message =
      std::variant<phases::Hello, phases::Found<phases::TrapezoidVertex>,
                   phases::Taken<phases::TrapezoidVertex>, phases::Back<phases::TrapezoidVertex>,
                   phases::Cross, phases::Explored, phases::Survey,
                   phases::Holdings<phases::TrapezoidVertex>, phases::Visit, phases::Finish>;

  static constexpr std::array parameters = phases::post_parameters;

  static void step(State& state, const View<Message>& view, Action<Message>& action);
  static Attention attention(const State& state, Word id);
  static Keys keys(const Message& message);
};

}  // namespace coopguard::channels
