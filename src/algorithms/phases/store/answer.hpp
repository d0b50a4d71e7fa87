#pragma once

#include <variant>

#include "algorithms/phases/store/node_shard.hpp"
#include "coopguard/model/action.hpp"

namespace coopguard::phases {

/// Every agent, the leader too, answers for the records that it holds. A kind of message that
/// concerns them has an overload of hold().
template <class Node, class Message>
void answer_as_holder(Word ordinal, NodeShard<Node>& shard, const View<Message>& view,
                      Action<Message>& action) {
  const auto answer = [&](const auto& kind) {
    if constexpr (requires { hold(kind, ordinal, shard, action); })
      hold(kind, ordinal, shard, action);
  };
  for (const Light<Message>& light : view.lights()) {
    if (light.message) std::visit(answer, *light.message);
  }
}

}  // namespace coopguard::phases
