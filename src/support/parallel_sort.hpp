#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "support/parallel.hpp"

namespace coopguard::parallel {

/// Sorts small items. Equal ones end in any order. A long
/// list is cut into buckets at a sample of its items, and those are sorted side by side.
template <class T, class Less = std::less<>>
void sort(std::vector<T>& items, Less less = {}) {
  constexpr std::size_t grain = 1024;
  constexpr std::size_t most_buckets = 64;
  constexpr std::size_t samples_a_bucket = 4;
  if (items.size() < 2 || std::is_sorted(items.begin(), items.end(), less)) return;
  const std::size_t buckets = std::min(items.size() / (grain / 2), most_buckets);
  if (buckets < 2) return std::sort(items.begin(), items.end(), less);

  std::vector<T> borders;
  for (std::size_t i = 0; i < samples_a_bucket * buckets; ++i)
    borders.push_back(items[i * items.size() / (samples_a_bucket * buckets)]);
  std::sort(borders.begin(), borders.end(), less);
  for (std::size_t bucket = 1; bucket < buckets; ++bucket)
    borders[bucket - 1] = borders[samples_a_bucket * bucket];
  borders.resize(buckets - 1);

  // places[chunk][bucket] is first a count, and then where that chunk writes to that bucket.
  const std::size_t chunks = (items.size() + grain - 1) / grain;
  std::vector<std::uint8_t> bucket_of(items.size());
  std::vector<std::array<std::uint32_t, most_buckets>> places(chunks);
  for_each_index(items.size(), grain, [&](std::size_t i) {
    bucket_of[i] = static_cast<std::uint8_t>(
        std::upper_bound(borders.begin(), borders.end(), items[i], less) - borders.begin());
    ++places[i / grain][bucket_of[i]];
  });
  std::array<std::uint32_t, most_buckets + 1> starts{};
  for (std::size_t bucket = 0; bucket < buckets; ++bucket) {
    std::uint32_t& place = starts[bucket + 1] = starts[bucket];
    for (auto& of_chunk : places) {
      const std::uint32_t count = std::exchange(of_chunk[bucket], place);
      place += count;
    }
  }
  std::vector<T> sorted(items.size());
  for_each_index(items.size(), grain,
                 [&](std::size_t i) { sorted[places[i / grain][bucket_of[i]]++] = items[i]; });
  for_each_index(buckets, 1, [&](std::size_t bucket) {
    std::sort(sorted.data() + starts[bucket], sorted.data() + starts[bucket + 1], less);
  });
  items.swap(sorted);
}

}  // namespace coopguard::parallel
