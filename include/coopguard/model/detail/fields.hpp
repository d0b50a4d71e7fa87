#pragma once

#include <cstddef>
#include <tuple>
#include <type_traits>
#include <utility>

// The fields of a plain struct, found by the compiler. An algorithm does not list them itself, so
// it cannot leave one out of the count.

namespace coopguard::detail {

inline constexpr std::size_t most_fields = 10;

/// Initializes a field of any type. A struct has as many fields as it accepts of these.
struct AnyField {
  template <class T>
  operator T() const;
};

template <class T, class... Fields>
constexpr std::size_t field_count() {
  if constexpr (requires { T{Fields{}..., AnyField{}}; }) {
    return field_count<T, Fields..., AnyField>();
  } else {
    return sizeof...(Fields);
  }
}

/// Initializes only what fields_of() cannot take apart in a T: a base class, or a union.
template <class T>
struct BaseOrUnion {
  template <class U>
  requires(std::is_union_v<U> || (std::is_base_of_v<U, T> && !std::is_same_v<U, T>)) operator U()
      const;
};

template <std::size_t>
using AnyFieldAt = AnyField;

/// A built-in array takes one AnyField for each element, but a single pair of braces.
template <class T, std::size_t... Before, std::size_t... After>
constexpr bool is_plain_field(std::index_sequence<Before...> /*before*/,
                              std::index_sequence<After...> /*after*/) {
  return requires { T{AnyFieldAt<Before>{}..., {}, AnyFieldAt<After>{}...}; }
  &&!requires { T{AnyFieldAt<Before>{}..., BaseOrUnion<T>{}, AnyFieldAt<After>{}...}; };
}

/// Whether fields_of() compiles for the type, which may be any complete one.
template <class T>
constexpr bool has_plain_fields() {
  if constexpr (!std::is_class_v<T> || !std::is_aggregate_v<T> ||
                requires { sizeof(std::tuple_size<T>); }) {
    return false;
  } else if constexpr (constexpr std::size_t count = field_count<T>(); count == 0) {
    return std::is_empty_v<T>;
  } else {
    return count <= most_fields&&[]<std::size_t... At>(std::index_sequence<At...>) {
      return (is_plain_field<T>(std::make_index_sequence<At>{},
                                std::make_index_sequence<count - 1 - At>{}) &&
              ...);
    }
    (std::make_index_sequence<count>{});
  }
}

/// A tuple of references to the fields.
template <class T>
constexpr auto fields_of([[maybe_unused]] T& value) {
  constexpr std::size_t count = field_count<std::remove_const_t<T>>();
  static_assert(count <= most_fields,
                "a struct in a state or a message has at most 10 fields: group them");
  if constexpr (count == 0) {
    static_assert(std::is_empty_v<T>, "the fields of this struct cannot be counted");
    return std::tie();
  } else if constexpr (count == 1) {
    auto& [a] = value;
    return std::tie(a);
  } else if constexpr (count == 2) {
    auto& [a, b] = value;
    return std::tie(a, b);
  } else if constexpr (count == 3) {
    auto& [a, b, c] = value;
    return std::tie(a, b, c);
  } else if constexpr (count == 4) {
    auto& [a, b, c, d] = value;
    return std::tie(a, b, c, d);
  } else if constexpr (count == 5) {
    auto& [a, b, c, d, e] = value;
    return std::tie(a, b, c, d, e);
  } else if constexpr (count == 6) {
    auto& [a, b, c, d, e, f] = value;
    return std::tie(a, b, c, d, e, f);
  } else if constexpr (count == 7) {
    auto& [a, b, c, d, e, f, g] = value;
    return std::tie(a, b, c, d, e, f, g);
  } else if constexpr (count == 8) {
    auto& [a, b, c, d, e, f, g, h] = value;
    return std::tie(a, b, c, d, e, f, g, h);
  } else if constexpr (count == 9) {
    auto& [a, b, c, d, e, f, g, h, i] = value;
    return std::tie(a, b, c, d, e, f, g, h, i);
  } else if constexpr (count == 10) {
    auto& [a, b, c, d, e, f, g, h, i, j] = value;
    return std::tie(a, b, c, d, e, f, g, h, i, j);
  }
}

}  // namespace coopguard::detail
