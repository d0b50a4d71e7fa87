#pragma once

#include <variant>

#include "algorithms/phases/shelf.hpp"
#include "coopguard/model/action.hpp"

// From a message of any kind to the code that its kind comes with.

namespace coopguard::phases {

/// A kind of message that must wake sleepers has keys().
template <class... Kinds>
Keys keys_of(const std::variant<Kinds...>& message) {
  const auto keys = [](const auto& kind) -> Keys {
    if constexpr (requires { kind.keys(); }) return kind.keys();
    return {};
  };
  return std::visit(keys, message);
}

/// Every agent, the leader too, answers for the records that it holds. A kind of message that
/// concerns them has an overload of hold().
template <class Node, class Message>
void answer_as_holder(Word rank, Shelf<Node>& shelf, const View<Message>& view,
                      Action<Message>& action) {
  const auto answer = [&](const auto& kind) {
    if constexpr (requires { hold(kind, rank, shelf, action); }) hold(kind, rank, shelf, action);
  };
  for (const Light<Message>& light : view.lights()) {
    if (light.message) std::visit(answer, *light.message);
  }
}

/// That agent's message of the last round if it is in sight and of this kind, or null.
template <class Kind, class Message>
const Kind* message_from(Word owner, const View<Message>& view) {
  const Light<Message>* light = view.find_light(owner);
  return light == nullptr ? nullptr : light->template as<Kind>();
}

}  // namespace coopguard::phases
