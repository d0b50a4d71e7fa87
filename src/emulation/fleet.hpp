#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "coopguard/geometry/polygon.hpp"
#include "coopguard/model/word.hpp"
#include "model/program.hpp"

namespace coopguard {

inline constexpr std::size_t max_agents = 20'000'000;

/// The agents of a run: their IDs, and the size of their words.
struct Fleet {
  /// Without a seed the IDs are 1 to `agents`. With one they are scattered, over at least 16 times
  /// as many numbers. Agents see coordinates that are `extra_bits` longer than the polygon's.
  Fleet(const Polygon& polygon, std::size_t agents, std::optional<std::uint64_t> id_seed,
        Perception perception, unsigned extra_bits = 0);

  /// Throws InputError, which begins with the flag, if no agent has that ID.
  std::uint32_t index_of(Word id, std::string_view flag) const;

  unsigned word_bits;  ///< Enough for an ID, 16 times the triangles, and under depth a coordinate.
  std::vector<Word> ids;  ///< Ascending.
};

}  // namespace coopguard
