#pragma once

#include <array>
#include <span>
#include <string_view>
#include <variant>

#include "coopguard/model/detail/packing.hpp"

// The names of an algorithm's kinds of message, for the observer. They are those of its types.

namespace coopguard::detail {

/// Without its namespaces and template arguments.
template <class T>
constexpr std::string_view type_name() {
  std::string_view name = __PRETTY_FUNCTION__;
  name.remove_prefix(name.find("T = ") + 4);
  name = name.substr(0, name.find_first_of("<;]"));
  return name.substr(name.rfind(':') + 1);
}

/// Names the kind of a packed message.
template <class Message>
struct MessageNames {
  static std::string_view of(std::span<const Limb> /*packed*/) { return "Message"; }
};

template <class... Kinds>
struct MessageNames<std::variant<Kinds...>> {
  static std::string_view of(std::span<const Limb> packed) {
    static constexpr std::array<std::string_view, sizeof...(Kinds)> names{type_name<Kinds>()...};
    return names[BitReader(packed, 0).get(Packing<std::variant<Kinds...>>::width)];
  }
};

}  // namespace coopguard::detail
