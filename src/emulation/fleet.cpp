#include "emulation/fleet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <numeric>

#include "coopguard/support/input_error.hpp"
#include "geometry/random.hpp"
#include "geometry/rings.hpp"

namespace coopguard {
Fleet::Fleet(const Polygon& polygon, std::size_t agents, std::optional<std::uint64_t> id_seed,
             Perception perception, unsigned extra_bits)
    : ids(agents) {
  const unsigned count_bits = std::max(
      min_word_bits,
      static_cast<unsigned>(std::bit_width(std::max(agents, triangle_count(polygon)))) + 4);
  word_bits = std::max(count_bits,
                       perception == Perception::depth ? coordinate_bits(polygon) + extra_bits : 0);
  std::iota(ids.begin(), ids.end(), id_seed ? 0 : 1);
  if (!id_seed) return;

  // Adding a sorted list of gaps keeps the IDs distinct and ascending.
  Random random(*id_seed);
  std::vector<Word> gaps(agents);
  for (Word& gap : gaps) gap = random.below((Word{1} << count_bits) - agents + 1);
  std::ranges::sort(gaps);
  std::ranges::transform(ids, gaps, ids.begin(), std::plus{});
}

std::uint32_t Fleet::index_of(Word id, std::string_view flag) const {
  const auto found = std::ranges::lower_bound(ids, id);
  if (found == ids.end() || *found != id)
    throw InputError(
        fmt::format("{}: no agent has the ID \"{}\"; the least is {}, and the greatest {}", flag,
                    id, ids.front(), ids.back()));
  return static_cast<std::uint32_t>(found - ids.begin());
}

}  // namespace coopguard
