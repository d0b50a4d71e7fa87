#pragma once

#include <optional>
#include <variant>

#include "coopguard/model/action.hpp"
#include "coopguard/model/keys.hpp"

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

/// A kind of message that must wake sleepers by their numbers has range().
template <class... Kinds>
std::optional<KeyRange> range_of(const std::variant<Kinds...>& message) {
  const auto range = [](const auto& kind) -> std::optional<KeyRange> {
    if constexpr (requires { kind.range(); }) return kind.range();
    return std::nullopt;
  };
  return std::visit(range, message);
}

/// That agent's message of the last round if it is in sight and of this kind, or null.
template <class Kind, class Message>
const Kind* message_from(Word owner, const View<Message>& view) {
  const Light<Message>* light = view.find_light(owner);
  return light == nullptr ? nullptr : light->template as<Kind>();
}

}  // namespace coopguard::phases
