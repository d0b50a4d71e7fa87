#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>

#include "coopguard/geometry/rational_point.hpp"
#include "coopguard/model/detail/message_names.hpp"

// A state or a message as text for the observer, field by field. The names are those in the source:
// a compiler spells them out where it prints a template's arguments.

namespace coopguard::detail {

/// An object that is never made, but whose fields have addresses at compile time.
template <class T>
union Unmade {
  constexpr Unmade() : nothing() {}
  constexpr ~Unmade() {}  // NOLINT(modernize-use-equals-default): that one may be deleted.
  char nothing;
  T value;
};

template <class T>
inline constexpr Unmade<T> unmade{};

/// Older compilers take the address of a field as an argument only within a struct.
struct Address {
  const void* of;
};

/// The last name in the argument. For a value that has none, it starts with a digit.
template <auto Argument>
consteval auto last_name() {
  const std::string_view whole = __PRETTY_FUNCTION__;
  const std::string_view name = whole.substr(0, whole.find_last_not_of(")}] ") + 1);
  return name.substr(name.find_last_of(".:) ") + 1);
}

template <class T, std::size_t Field>
consteval std::string_view field_name() {
  return last_name<Address{&std::get<Field>(fields_of(unmade<T>.value))}>();
}

/// Beyond the first 32 values, its number.
template <class Enum>
std::string enumerator_name(Enum value) {
  static constexpr auto names = []<std::size_t... At>(std::index_sequence<At...>) {
    return std::array{last_name<static_cast<Enum>(At)>()...};
  }
  (std::make_index_sequence<32>{});
  const auto number = static_cast<std::size_t>(value);
  return number < names.size() ? std::string(names[number]) : std::to_string(number);
}

/// A JSON object, with a member for each field, under a path such as "role.links[2]".
class FieldList {
 public:
  /// A Countdown is shown by the round in which it ends, and a value for which there is a function
  /// point_of(value, word_bits) as that point.
  template <class T>
  static std::string of(const T& value, std::uint64_t round, unsigned word_bits) {
    FieldList list(round, word_bits);
    list.add("", value);
    return "{" + list.members_ + "}";
  }

 private:
  FieldList(std::uint64_t round, unsigned word_bits) : round_(round), word_bits_(word_bits) {}

  void put(const std::string& path, std::string_view json);
  void put_text(const std::string& path, std::string_view text);
  void add(const std::string& path, Point point);
  void put_point(const std::string& path, const RationalPoint& point);
  void add(const std::string& path, Countdown countdown);
  void add(const std::string& path, DoubleWord number);
  static std::string within(const std::string& path, std::string_view name);

  template <class T>
  void add(const std::string& path, const std::optional<T>& value) {
    value ? add(path, *value) : put(path, "null");
  }

  template <class T, std::size_t Size>
  void add(const std::string& path, const std::array<T, Size>& items) {
    for (std::size_t i = 0; i < Size; ++i)
      add(within(path, "[" + std::to_string(i) + "]"), items[i]);
  }

  template <class... Kinds>
  void add(const std::string& path, const std::variant<Kinds...>& value) {
    const auto add_kind = [&]<class Kind>(const Kind* kind) {
      if (kind == nullptr) return;
      if constexpr (std::is_aggregate_v<Kind> && !std::is_same_v<Kind, Point>) {
        put_text(path, type_name<Kind>());
        add(path, *kind);
      } else {
        add(within(path, "value"), *kind);
      }
    };
    (add_kind(std::get_if<Kinds>(&value)), ...);
  }

  template <class T>
  void add(const std::string& path, const T& value) {
    if constexpr (std::is_same_v<T, bool>) {
      put(path, value ? "true" : "false");
    } else if constexpr (std::is_enum_v<T>) {
      put_text(path, enumerator_name(value));
    } else if constexpr (std::is_integral_v<T>) {
      put_text(path, std::to_string(value));
    } else if constexpr (requires { RationalPoint(point_of(value, word_bits_)); }) {
      put_point(path, point_of(value, word_bits_));
    } else {
      [&]<std::size_t... At>(std::index_sequence<At...>) {
        (add(within(path, field_name<T, At>()), std::get<At>(fields_of(value))), ...);
      }
      (std::make_index_sequence<field_count<T>()>{});
    }
  }

  std::uint64_t round_;
  unsigned word_bits_;
  std::string members_;
};

}  // namespace coopguard::detail
