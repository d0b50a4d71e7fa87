#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "support/parallel.hpp"

namespace coopguard::parallel {

namespace detail {

inline constexpr std::size_t sorting_grain = 2048;

template <class T>
std::span<const T> chunk_of(const std::vector<T>& items, std::size_t chunk) {
  return std::span(items).subspan(chunk * sorting_grain,
                                  std::min(sorting_grain, items.size() - chunk * sorting_grain));
}

/// Copies the items in order of a byte of theirs, and otherwise as they stand.
template <class T, class ByteOf>
void deal(const std::vector<T>& items, std::vector<T>& dealt, ByteOf byte_of) {
  // places[chunk][byte] is first a count, and then where that chunk puts its next such item.
  std::vector<std::array<std::uint32_t, 256>> places((items.size() - 1) / sorting_grain + 1);
  for_each_index(places.size(), 1, [&](std::size_t chunk) {
    for (const T& item : chunk_of(items, chunk)) ++places[chunk][byte_of(item)];
  });
  std::uint32_t place = 0;
  for (std::size_t byte = 0; byte < 256; ++byte) {
    for (auto& of_chunk : places) place += std::exchange(of_chunk[byte], place);
  }
  for_each_index(places.size(), 1, [&](std::size_t chunk) {
    for (const T& item : chunk_of(items, chunk)) dealt[places[chunk][byte_of(item)]++] = item;
  });
}

template <class T, class KeyOf>
void radix_sort(std::vector<T>& items, KeyOf key_of) {
  if (std::ranges::is_sorted(items, {}, key_of)) return;
  std::uint64_t varying = 0;
  const std::uint64_t first = key_of(items.front());
  for (const T& item : items) varying |= key_of(item) ^ first;
  std::vector<T> dealt(items.size());
  while (varying != 0) {
    const int shift = std::countr_zero(varying);
    deal(items, dealt,
         [=](const T& item) { return static_cast<std::uint8_t>(key_of(item) >> shift); });
    items.swap(dealt);
    varying &= ~(std::uint64_t{0xff} << shift);
  }
}

}  // namespace detail

/// Sorts small items by an unsigned key, and keeps equal ones in their order. A long list takes a
/// pass for each byte in which the keys differ, and threads share it.
template <class T, class KeyOf = std::identity>
void sort(std::vector<T>& items, KeyOf key_of = {}) {
  constexpr std::size_t few = 48;
  if (items.size() > few) return detail::radix_sort(items, key_of);
  for (std::size_t next = 1; next < items.size(); ++next) {
    const T item = items[next];
    std::size_t at = next;
    for (; at > 0 && key_of(item) < key_of(items[at - 1]); --at) items[at] = items[at - 1];
    items[at] = item;
  }
}

/// The key that orders by one number, and then by another.
constexpr std::uint64_t key_of(std::uint32_t first, std::uint32_t then) {
  return std::uint64_t{first} << 32U | then;
}

}  // namespace coopguard::parallel
