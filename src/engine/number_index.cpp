#include "engine/number_index.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>

namespace coopguard {

void NumberIndex::listen(AgentIndex agent, const std::optional<NumberedKey>& number) {
  if (!nodes_.empty() && nodes_[agent].is_linked()) {
    const auto [key, old] = nodes_[agent].place;
    if (number == NumberedKey{key, old}) return;
    leaving_.add({agent, shard_of(key), {}});
  }
  if (number) entering_.add({agent, shard_of(number->key), *number});
}

template <class Visitor>
void NumberIndex::for_each_by_shard(const std::vector<Change>& changes, Visitor visit) {
  if (changes.size() <= grain) return static_cast<void>(std::ranges::for_each(changes, visit));
  std::array<std::uint32_t, shard_count + 2> starts{};
  for (const Change& change : changes) ++starts[change.shard + 2];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<std::uint32_t> order(changes.size());
  for (std::uint32_t i = 0; i < changes.size(); ++i) order[starts[changes[i].shard + 1]++] = i;
  parallel::for_each_index(shard_count, 1, [&](std::size_t shard) {
    for (std::uint32_t at = starts[shard]; at < starts[shard + 1]; ++at) visit(changes[order[at]]);
  });
}

void NumberIndex::commit() {
  if (leaving_.all().empty() && entering_.all().empty()) return;
  nodes_.resize(agents_);
  for_each_by_shard(leaving_.all(), [&](const Change& change) {
    auto& [order, last_added] = shards_[change.shard];
    Node& node = nodes_[change.agent];
    order.erase(order.iterator_to(node));
    if (last_added == &node) last_added = nullptr;
  });
  for_each_by_shard(entering_.all(), [&](const Change& change) {
    auto& [order, last_added] = shards_[change.shard];
    Node& node = nodes_[change.agent];
    node.place = {change.number.key, change.number.number};
    // The members of a crowd take their numbers one after the other.
    order.insert(last_added == nullptr ? order.end() : std::next(order.iterator_to(*last_added)),
                 node);
    last_added = &node;
  });
  leaving_.clear();
  entering_.clear();
}

}  // namespace coopguard
