#pragma once

#include <array>
#include <boost/intrusive/set.hpp>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "coopguard/model/keys.hpp"
#include "geometry/hash.hpp"
#include "support/parallel.hpp"
#include "world/hidden.hpp"

namespace coopguard {

/// Which sleepers a range wakes: their numbers under each key, in order.
class NumberIndex {
 public:
  explicit NumberIndex(std::size_t agents) : agents_(agents) {}

  /// Replaces the agent's number, at the next commit(). Threads may do so for different agents.
  void listen(AgentIndex agent, const std::optional<NumberedKey>& number);
  void commit();

  bool is_in(const KeyRange& range, AgentIndex agent) const {
    return !nodes_.empty() && nodes_[agent].is_linked() && holds(range, nodes_[agent]);
  }

  /// Visits the agents in the range for as long as the visitor returns true. Returns whether it
  /// always did.
  template <class Visitor>
  bool all_of(const KeyRange& range, Visitor visit) const {
    const Order& order = shards_[shard_of(range.key)].order;
    for (auto node = order.lower_bound({range.key, range.first});
         node != order.end() && holds(range, *node); ++node) {
      if (!visit(static_cast<AgentIndex>(&*node - nodes_.data()))) return false;
    }
    return true;
  }

 private:
  /// An agent's place in the order.
  struct Node : boost::intrusive::set_base_hook<boost::intrusive::optimize_size<true>> {
    std::pair<Key, Word> place;
  };

  /// What the nodes are ordered by.
  struct PlaceOf {
    using type = std::pair<Key, Word>;  // NOLINT(readability-identifier-naming): Boost's name.
    const type& operator()(const Node& node) const { return node.place; }
  };

  using Order = boost::intrusive::multiset<Node, boost::intrusive::key_of_value<PlaceOf>,
                                           boost::intrusive::constant_time_size<false>>;

  /// The keys are dealt out to shards, which threads change side by side.
  struct alignas(128) Shard {
    Order order;
    Node* last_added = nullptr;
  };

  /// An agent that leaves a shard, or enters one with a number.
  struct Change {
    AgentIndex agent;
    std::uint32_t shard;
    NumberedKey number;
  };

  static constexpr std::uint32_t shard_count = 64;

  static std::uint32_t shard_of(Key key) {
    return static_cast<std::uint32_t>(scramble(static_cast<std::uint64_t>(key)) % shard_count);
  }
  template <class Visitor>
  static void for_each_by_shard(const std::vector<Change>& changes, Visitor visit);

  static bool holds(const KeyRange& range, const Node& node) {
    return node.place.first == range.key && range.first <= node.place.second &&
           node.place.second <= range.last;
  }

  std::size_t agents_;
  std::vector<Node> nodes_;  ///< One for each agent, from the first number on.
  std::array<Shard, shard_count> shards_;
  parallel::SharedList<Change> leaving_;
  parallel::SharedList<Change> entering_;
};

}  // namespace coopguard
