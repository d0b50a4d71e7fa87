#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "coopguard/model/keys.hpp"
#include "geometry/hash.hpp"
#include "support/parallel.hpp"
#include "support/prefetch.hpp"
#include "world/world.hpp"

namespace coopguard {

/// Which sleepers a range wakes: their numbers under each key, in order.
///
/// The members of a crowd have consecutive numbers, so the search tree holds blocks of numbers. A
/// block has a list of the agents for each of its own.
class NumberIndex {
 public:
  explicit NumberIndex(std::size_t agents) : nodes_(agents) {}

  // Threads may call these two for different agents, while none asks anything.

  /// Replaces the agent's number, when this thread next calls flush().
  void listen(AgentIndex agent, const std::optional<NumberedKey>& number) {
    if (number_of(agent) == number) return;
    // Field by field: GCC would build a whole one on the stack, and stall in copying it.
    Change& change = changes_.local().emplace_back();
    change.agent = agent;
    if (number) change.number.emplace(NumberedKey{number->key, number->number});
  }

  void flush();

  void prefetch(AgentIndex agent) const { prefetch_memory(&nodes_[agent]); }

  bool is_in(const KeyRange& range, AgentIndex agent) const {
    const std::optional<NumberedKey> own = number_of(agent);
    return own && own->key == range.key && range.first <= own->number && own->number <= range.last;
  }

  /// Visits the agents in the range for as long as the visitor returns true. Returns whether it
  /// always did.
  template <class Visitor>
  bool all_of(const KeyRange& range, Visitor visit) const {
    const Blocks& blocks = shards_[shard_of(range.key)].blocks;
    for (auto block = blocks.lower_bound(block_of(range.key, range.first));
         block != blocks.end() && block->first <= block_of(range.key, range.last); ++block) {
      for (const AgentIndex agent : block->second.first) {
        if (agent != none) prefetch(agent);
      }
      for (Word place = 0; place < block_size; ++place) {
        const Word number = block->first.second + place;
        if (number < range.first || number > range.last) continue;
        for (AgentIndex agent = block->second.first[place]; agent != none;
             agent = nodes_[agent].next) {
          if (!visit(agent)) return false;
        }
      }
    }
    return true;
  }

 private:
  static constexpr Word block_size = 16;
  static constexpr unsigned shard_bits = 6;

  struct Block {
    Block() { first.fill(none); }
    std::array<AgentIndex, block_size> first{};
    std::uint32_t agents = 0;
  };

  /// By key and least number.
  using Blocks = std::map<std::pair<Key, Word>, Block>;

  /// An agent in the list of its number.
  struct Node {
    Blocks::iterator block = {};
    std::uint32_t place = none;  ///< In the block, or none if it has no number.
    AgentIndex previous = none;
    AgentIndex next = none;
  };

  /// The keys are dealt out to shards, which threads change side by side.
  struct alignas(128) Shard {
    Blocks blocks;
    Blocks::iterator last_used = blocks.end();
    std::mutex mutex;
  };

  struct Change {
    AgentIndex agent;
    std::optional<NumberedKey> number;
  };

  static std::size_t shard_of(Key key) {
    return static_cast<std::uint64_t>(key) * golden_gamma >> (64 - shard_bits);
  }
  static Blocks::key_type block_of(Key key, Word number) {
    return {key, number - number % block_size};
  }

  std::optional<NumberedKey> number_of(AgentIndex agent) const {
    const Node& node = nodes_[agent];
    if (node.place == none) return std::nullopt;
    return NumberedKey{node.block->first.first, node.block->first.second + node.place};
  }

  void link(Shard& shard, AgentIndex agent, NumberedKey number);
  void unlink(Shard& shard, AgentIndex agent);

  std::vector<Node> nodes_;
  std::array<Shard, std::size_t{1} << shard_bits> shards_;
  parallel::PerThread<std::vector<Change>> changes_;
};

}  // namespace coopguard
