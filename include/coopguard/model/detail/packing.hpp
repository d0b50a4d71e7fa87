#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <optional>
#include <tuple>
#include <type_traits>
#include <utility>
#include <variant>

#include "coopguard/geometry/point.hpp"
#include "coopguard/model/detail/bits.hpp"
#include "coopguard/model/detail/fields.hpp"

// Between rounds, states and messages exist only as bits. They may be built from:
//
//   Word, Coordinate (so Point)    w bits each
//   DoubleWord                     2w bits
//   Countdown                      1 bit, and w bits while it runs
//   bool                           1 bit
//   std::uint8_t, an enum of it    8 bits
//   std::optional<T>               1 bit, and T if it is present
//   std::variant<Ts...>            the bits of an index, and the alternative that it holds
//   std::array<T, N>, a struct     their parts

namespace coopguard::detail {

/// An upper bound on a packed size.
struct Footprint {
  std::size_t words = 0;
  std::size_t flag_bits = 0;
  bool counts_down = false;

  constexpr std::size_t bits(unsigned word_bits) const { return words * word_bits + flag_bits; }

  /// In words, however narrow they are.
  constexpr std::size_t all_words() const {
    return words + (flag_bits + min_word_bits - 1) / min_word_bits;
  }

  friend constexpr Footprint operator+(Footprint a, Footprint b) {
    return {a.words + b.words, a.flag_bits + b.flag_bits, a.counts_down || b.counts_down};
  }
};

/// The size of a type in bits, and how it is packed and unpacked. This one is for structs.
template <class T>
struct Packing {
  static_assert(std::is_aggregate_v<T> && std::is_class_v<T>,
                "a state or a message must have a fixed size: words, flags, points, and arrays, "
                "optionals, variants and plain structs of them");

  template <class... Fields>
  static constexpr Footprint sum(std::type_identity<std::tuple<Fields&...>> /*fields*/) {
    return (Footprint{} + ... + Packing<Fields>::footprint);
  }

  static constexpr Footprint footprint =
      sum(std::type_identity<decltype(fields_of(std::declval<T&>()))>{});

  static void pack(const T& value, BitWriter& bits) {
    std::apply(
        [&]<class... Fields>(const Fields&... field) { (Packing<Fields>::pack(field, bits), ...); },
        fields_of(value));
  }
  static void unpack(T& value, BitReader& bits) {
    std::apply(
        [&]<class... Fields>(Fields&... field) { (Packing<Fields>::unpack(field, bits), ...); },
        fields_of(value));
  }
};

template <class T>
requires std::is_same_v<T, Word> || std::is_same_v<T, Coordinate>
struct Packing<T> {
  static constexpr Footprint footprint{1, 0};
  static void pack(T value, BitWriter& bits) { bits.put_word(static_cast<Word>(value)); }
  static void unpack(T& value, BitReader& bits) { value = static_cast<T>(bits.get_word()); }
};

template <>
struct Packing<DoubleWord> {
  static constexpr Footprint footprint{2, 0};
  static void pack(DoubleWord number, BitWriter& bits) { bits.put_double_word(number.value); }
  static void unpack(DoubleWord& number, BitReader& bits) { number.value = bits.get_double_word(); }
};

template <>
struct Packing<Countdown> {
  static constexpr Footprint footprint{1, 1, true};
  static void pack(Countdown countdown, BitWriter& bits) { bits.put_countdown(countdown.rounds); }
  static void unpack(Countdown& countdown, BitReader& bits) {
    countdown.rounds = bits.get_countdown();
  }
};

template <class T>
requires(std::is_integral_v<T> || std::is_enum_v<T>) && (sizeof(T) == 1) struct Packing<T> {
  static constexpr unsigned width = std::is_same_v<T, bool> ? 1 : 8;
  static constexpr Footprint footprint{0, width};
  static void pack(T value, BitWriter& bits) { bits.put(static_cast<std::uint8_t>(value), width); }
  static void unpack(T& value, BitReader& bits) { value = static_cast<T>(bits.get(width)); }
};

template <class T, std::size_t Size>
struct Packing<std::array<T, Size>> {
  static constexpr Footprint footprint{Size * Packing<T>::footprint.words,
                                       Size* Packing<T>::footprint.flag_bits,
                                       Packing<T>::footprint.counts_down};
  static void pack(const std::array<T, Size>& items, BitWriter& bits) {
    for (const T& item : items) Packing<T>::pack(item, bits);
  }
  static void unpack(std::array<T, Size>& items, BitReader& bits) {
    for (T& item : items) Packing<T>::unpack(item, bits);
  }
};

template <class T>
struct Packing<std::optional<T>> {
  static constexpr Footprint footprint = Footprint{0, 1} + Packing<T>::footprint;
  static void pack(const std::optional<T>& value, BitWriter& bits) {
    bits.put(value ? 1 : 0, 1);
    if (value) Packing<T>::pack(*value, bits);
  }
  static void unpack(std::optional<T>& value, BitReader& bits) {
    value.reset();
    if (bits.get(1) != 0) Packing<T>::unpack(value.emplace(T{}), bits);
  }
};

template <class... Kinds>
struct Packing<std::variant<Kinds...>> {
  using Variant = std::variant<Kinds...>;
  static constexpr auto width = static_cast<unsigned>(std::bit_width((sizeof...(Kinds) - 1) | 1U));
  static constexpr Footprint footprint{std::max({Packing<Kinds>::footprint.words...}),
                                       width + std::max({Packing<Kinds>::footprint.flag_bits...}),
                                       (Packing<Kinds>::footprint.counts_down || ...)};

  static void pack(const Variant& value, BitWriter& bits) {
    bits.put(value.index(), width);
    // Not std::visit, whose table of functions would keep them from being inlined.
    ((std::holds_alternative<Kinds>(value) ? Packing<Kinds>::pack(*std::get_if<Kinds>(&value), bits)
                                           : void()),
     ...);
  }
  static void unpack(Variant& value, BitReader& bits) {
    const std::uint64_t index = bits.get(width);
    std::uint64_t candidate = 0;
    ((candidate++ == index ? Packing<Kinds>::unpack(value.template emplace<Kinds>(Kinds{}), bits)
                           : void()),
     ...);
  }
};

// Each of these is compiled as one function, so that the position in the limbs stays in a register.

/// Returns the writer, which knows the size and the alarm.
template <class T>
[[gnu::flatten, gnu::noinline]] BitWriter pack_into(std::span<Limb> limbs, const T& value,
                                                    unsigned word_bits, std::uint64_t round,
                                                    const char* subject) {
  std::ranges::fill(limbs, 0);
  BitWriter bits(limbs, word_bits, subject, round);
  Packing<T>::pack(value, bits);
  bits.finish();
  BitWriter result = bits;
  return result;
}

template <class T>
[[gnu::flatten, gnu::noinline]] void unpack_into(T& value, std::span<const Limb> limbs,
                                                 unsigned word_bits, std::uint64_t round) {
  BitReader bits(limbs, word_bits, round);
  Packing<T>::unpack(value, bits);
}

}  // namespace coopguard::detail
