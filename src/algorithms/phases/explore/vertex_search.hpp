#pragma once

#include <optional>

#include "algorithms/phases/explore/holder.hpp"
#include "algorithms/phases/explore/leader.hpp"
#include "algorithms/phases/explore/trapezoid_vertex.hpp"
#include "algorithms/phases/fleet/messages.hpp"
#include "algorithms/phases/store/answer.hpp"
#include "coopguard/model/attention.hpp"

namespace coopguard::phases {

/// An agent's part in finding all vertices, and storing them across the fleet.
struct VertexSearch {
  NodeShard<TrapezoidVertex> shard;                   ///< Its share of the vertices.
  std::optional<Explorer<TrapezoidSearch>> explorer;  ///< The leader's alone.

  /// For the leader, returns the number of vertices in the round in which it learns that all are
  /// found. It shows nothing then.
  template <class Message>
  std::optional<Word> step(const Membership& self, const View<Message>& view,
                           Action<Message>& action) {
    explorer ? explorer->explore(view, action) : action.follow(view, self.leader);
    answer_as_holder(self.ordinal, shard, view, action);
    return explorer && message_from<Explored>(view.id(), view) != nullptr
               ? std::optional(explorer->nodes)
               : std::nullopt;
  }

  /// A message with the key of a survey wakes everyone.
  Attention attention(const Membership& self) const {
    if (!self.ordered()) return {};
    if (explorer) return {.senses = {.look = explorer->limits()}};
    Keys keys{key_of(Topic::survey), key_of(Topic::ordinal, self.ordinal)};
    listen_at_open_doors(shard, keys);
    return {Attention::Mode::asleep, keys, self.leader};
  }
};

}  // namespace coopguard::phases
