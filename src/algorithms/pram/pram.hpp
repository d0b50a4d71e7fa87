#pragma once

#include <variant>

#include "algorithms/phases/explore/vertex_search.hpp"
#include "algorithms/phases/triangulate_and_guard.hpp"
#include "algorithms/pram/link.hpp"

// Theorem 4.4: O(n) rounds and O(n log n) broadcasts with O(log n) bits an agent.
//
// The fleet finds the vertices, with their trapezoids, and triangulates as a PRAM. Then it links
// the dual graph, forms triplets and deploys as the other algorithms do.

namespace coopguard::pram {

/// Leader: all vertices are found. Be this many processors.
struct Boot {
  Word processors = 0;
  static Keys keys() { return {phases::key_of(phases::Topic::survey)}; }
};

/// The algorithm `pram`.
struct Agent {
  using Machine = Bank<mountains::columns>;
  using Guarding = phases::TriangulateAndGuard<LookupSearch, phases::Found<phases::TrapezoidVertex>,
                                               phases::Taken<phases::TrapezoidVertex>,
                                               phases::Back<phases::TrapezoidVertex>, Boot,
                                               Rows<mountains::columns>, Writes, Lookup, Beyond>;

  struct State {
    Word agents = 0;           ///< How many it saw when the fleet was ordered.
    Guarding::State guarding;  ///< Its ordinal, and all that it needs once there are triangles.
    std::variant<phases::VertexSearch, Machine, Unlinked> stage;
  };

  using Message = Guarding::Message;

  static void step(State& state, const View<Message>& view, Action<Message>& action);
  static Attention attention(const State& state, Word id);
  static Keys keys(const Message& message);
};

}  // namespace coopguard::pram
