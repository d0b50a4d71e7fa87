#include "engine/number_index.hpp"

#include <utility>

namespace coopguard {

void NumberIndex::flush() {
  std::vector<Change>& changes = changes_.local();
  // Consecutive changes are mostly to one crowd, so a lock is kept until another is needed.
  const Shard* locked = nullptr;
  std::unique_lock<std::mutex> lock;
  const auto locked_shard_of = [&](Key key) -> Shard& {
    Shard& shard = shards_[shard_of(key)];
    if (std::exchange(locked, &shard) != &shard) {
      lock = {};
      lock = parallel::lock(shard.mutex);
    }
    return shard;
  };
  for (const Change& change : changes) {
    if (const std::optional<NumberedKey> old = number_of(change.agent))
      unlink(locked_shard_of(old->key), change.agent);
  }
  for (const auto& [agent, number] : changes) {
    if (number) link(locked_shard_of(number->key), agent, *number);
  }
  changes.clear();
}

void NumberIndex::link(Shard& shard, AgentIndex agent, NumberedKey number) {
  const Blocks::key_type name = block_of(number.key, number.number);
  Blocks::iterator& block = shard.last_used;
  if (block == shard.blocks.end() || block->first != name)
    block = shard.blocks.try_emplace(name).first;
  ++block->second.agents;
  const auto place = static_cast<std::uint32_t>(number.number % block_size);
  const AgentIndex next = std::exchange(block->second.first[place], agent);
  nodes_[agent] = {block, place, none, next};
  if (next != none) nodes_[next].previous = agent;
}

void NumberIndex::unlink(Shard& shard, AgentIndex agent) {
  const auto [block, place, previous, next] = std::exchange(nodes_[agent], {});
  (previous == none ? block->second.first[place] : nodes_[previous].next) = next;
  if (next != none) nodes_[next].previous = previous;
  if (--block->second.agents > 0) return;
  if (shard.last_used == block) shard.last_used = shard.blocks.end();
  shard.blocks.erase(block);
}

}  // namespace coopguard
