#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "coopguard/geometry/rational_point.hpp"
#include "coopguard/model/detail/fields.hpp"

namespace coopguard::detail {

/// Types that nest deeper than this, recursive ones among them, count as mutable.
inline constexpr int deepest_nesting = 16;

/// Whether nothing can be changed through a `const T`, so that agents may share one object without
/// sharing memory. It errs toward false: a class with private members could hide anything.
template <class T, int Depth = 0>
constexpr bool is_immutable();

/// The types of the values that a library type holds, if it passes constness on to them.
template <class T>
struct Holds;

template <class... Parts>
struct AllImmutable {
  template <int Depth>
  static constexpr bool at = (is_immutable<std::remove_const_t<Parts>, Depth>() && ...);
};

// clang-format off
template <> struct Holds<RationalPoint> : AllImmutable<> {};
template <> struct Holds<std::string> : AllImmutable<> {};
template <class T> struct Holds<const T*> : AllImmutable<T> {};
template <class T> struct Holds<std::span<const T>> : AllImmutable<T> {};
template <class T> struct Holds<std::optional<T>> : AllImmutable<T> {};
template <class T> struct Holds<std::vector<T>> : AllImmutable<T> {};
template <class T> struct Holds<std::set<T>> : AllImmutable<T> {};
template <class T, std::size_t Size> struct Holds<std::array<T, Size>> : AllImmutable<T> {};
template <class K, class V> struct Holds<std::map<K, V>> : AllImmutable<K, V> {};
template <class A, class B> struct Holds<std::pair<A, B>> : AllImmutable<A, B> {};
template <class... Ts> struct Holds<std::tuple<Ts...>> : AllImmutable<Ts...> {};
template <class... Ts> struct Holds<std::variant<Ts...>> : AllImmutable<Ts...> {};
// clang-format on

/// The fields of a const struct are const, unless they are declared `mutable`.
template <int Depth, class... Fields>
constexpr bool are_immutable(std::type_identity<std::tuple<Fields&...>> /*fields*/) {
  return (std::is_const_v<Fields> && ...) && AllImmutable<Fields...>::template at<Depth>;
}

template <class T, int Depth>
constexpr bool is_immutable() {
  if constexpr (std::is_arithmetic_v<T> || std::is_enum_v<T>) {
    return true;
  } else if constexpr (Depth < deepest_nesting && requires { sizeof(T); }) {
    if constexpr (requires { sizeof(Holds<T>); }) {
      return Holds<T>::template at<Depth + 1>;
    } else if constexpr (has_plain_fields<T>()) {
      return are_immutable<Depth + 1>(
          std::type_identity<decltype(fields_of(std::declval<const T&>()))>{});
    }
  }
  return false;
}

}  // namespace coopguard::detail
