#include "algorithms/waves/fork.hpp"

#include <algorithm>
#include <utility>

namespace coopguard::waves {

namespace {

using Way = Fork::Way;

/// (a * b + plus) / c, where the product may need 128 bits.
std::uint64_t scaled(std::uint64_t a, std::uint64_t b, std::uint64_t c, std::uint64_t plus = 0) {
  return static_cast<std::uint64_t>((detail::Int128{a} * b + plus) / c);
}

// These lists have each way's own weight in `end`.

std::vector<Way> open_children(const View& view, auto weight_of) {
  std::vector<Way> ways;
  for (const Light& light : view.lights()) {
    const auto* sign = from_child<Sign>(view, light);
    if (sign != nullptr && sign->open && weight_of(*sign) > 0)
      ways.push_back({light.position.floor(), false, weight_of(*sign)});
  }
  return ways;
}

/// In proportion to the last survey's demand, the heaviest first.
std::vector<Way> ways_by_demand(const View& view, const Sign& own) {
  const Wave& wave = own.split->wave;
  std::vector<Way> ways =
      open_children(view, [&](const Sign& sign) { return wave.weight(sign.demand); });
  for (const Vacancy& vacancy : view.vacancies())
    ways.push_back({vacancy.point, true, wave.weight(Demand::of(1, own.depth))});
  if (!ways.empty()) std::swap(ways.front(), *std::ranges::max_element(ways, {}, &Way::end));
  return ways;
}

/// One agent to each vacancy that casts no shadow, and the rest evenly onward: to the vacancies
/// that do, or else to the open children, or else to the parent. A small crowd only fills
/// vacancies.
std::vector<Way> ways_of_a_dash(const View& view, const Sign& own) {
  const Split& split = *own.split;
  const std::vector<Vacancy>& vacancies = view.vacancies();
  const bool all_onward = split.wave.undivided || split.size <= vacancies.size();
  const auto leads_on = [&](const Vacancy& vacancy) { return all_onward || vacancy.casts_shadow; };

  std::vector<Way> ways;
  for (const Vacancy& vacancy : vacancies) {
    if (leads_on(vacancy)) ways.push_back({vacancy.point, true, 1});
  }
  const std::uint64_t dead_ends = vacancies.size() - ways.size();
  if (ways.empty()) ways = open_children(view, [](const Sign& /*sign*/) { return 1U; });
  if (ways.empty()) ways.push_back({own.parent, false, 1});
  if (split.wave.undivided) ways.resize(1);

  // A stratum is then as wide as there are ways onward.
  const std::uint64_t stratum = ways.size();
  for (Way& way : ways) way.end = split.size - dead_ends;
  for (const Vacancy& vacancy : vacancies) {
    if (!leads_on(vacancy)) ways.push_back({vacancy.point, true, stratum});
  }
  return ways;
}

}  // namespace

Word count_kept(const Split& split, const WayCounts& ways) {
  if (split.wave.moves_left == 0 || split.wave.undivided) return split.size;
  if (split.by_demand)
    return std::max<Word>(1, scaled(split.size, ways.heaviest_weight, ways.total_weight));
  const auto [vacancies, shadows] = ways.vacancies;
  if (split.size <= vacancies) return 1;
  const Word onward = shadows > 0 ? shadows : std::max<Word>(1, ways.open_children);
  return std::max<Word>(1, (split.size - (vacancies - shadows)) / onward);
}

Fork Fork::of(const View& view) {
  Fork fork{.ways = {}, .musters = first_beside<Muster>(view) != nullptr};
  for (const Light& light : view.lights()) {
    if (const auto* sign = beside<Sign>(view, light); sign != nullptr && sign->split)
      fork.sign = sign;
  }
  if (fork.sign == nullptr || fork.sign->split->wave.moves_left == 0) return fork;
  if (fork.sign->split->by_demand) fork.ways = ways_by_demand(view, *fork.sign);
  if (fork.ways.empty()) fork.ways = ways_of_a_dash(view, *fork.sign);
  std::uint64_t sum = 0;
  for (Way& way : fork.ways) way.end = sum += way.end;
  return fork;
}

const Way& Fork::draw(Word number, Coins& coins) const {
  if (ways.empty() || number >= sign->split->size)
    throw std::runtime_error("the sign for its crowd has no way for it");
  const std::uint64_t total = ways.back().end;
  const std::uint64_t ticket = scaled(number, total, sign->split->size, coins.below(total));
  return *std::ranges::upper_bound(ways, ticket, {}, &Way::end);
}

}  // namespace coopguard::waves
