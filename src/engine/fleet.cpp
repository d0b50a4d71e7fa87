#include "engine/fleet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <numeric>

#include "geometry/random.hpp"
#include "geometry/rings.hpp"
#include "support/text.hpp"

namespace coopguard {
Fleet::Fleet(const Polygon& polygon, std::size_t agents, std::optional<std::uint64_t> id_seed,
             Perception perception)
    : ids(agents) {
  const unsigned count_bits = std::max(
      min_word_bits,
      static_cast<unsigned>(std::bit_width(std::max(agents, triangle_count(polygon)))) + 4);
  word_bits = std::max(count_bits, perception == Perception::depth ? coordinate_bits(polygon) : 0);
  std::iota(ids.begin(), ids.end(), id_seed ? 0 : 1);
  if (!id_seed) return;

  // Adding a sorted list of gaps keeps the IDs distinct and ascending.
  Random random(*id_seed);
  std::vector<Word> gaps(agents);
  for (Word& gap : gaps) gap = random.below((Word{1} << count_bits) - agents + 1);
  std::ranges::sort(gaps);
  std::ranges::transform(ids, gaps, ids.begin(), std::plus{});
}

std::vector<Word> Fleet::named_in(std::string_view list) const {
  if (list == "all") return ids;
  std::vector<Word> named;
  if (list.empty()) return named;
  for (const std::string_view text : split_at(list, ',')) {
    Word id = 0;
    if (std::from_chars(text.begin(), text.end(), id).ptr != text.end() ||
        !std::ranges::binary_search(ids, id)) {
      throw InputError(
          fmt::format("--watch: no agent has the ID {}; the least is {}, and the greatest {}",
                      excerpt(text), ids.front(), ids.back()));
    }
    named.push_back(id);
  }
  std::ranges::sort(named);
  return named;
}

}  // namespace coopguard
