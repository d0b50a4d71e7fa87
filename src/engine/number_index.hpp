#pragma once

#include <boost/intrusive/set.hpp>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "coopguard/model/keys.hpp"
#include "world/hidden.hpp"

namespace coopguard {

/// Which sleepers a range wakes: their numbers under each key, in order.
class NumberIndex {
 public:
  explicit NumberIndex(std::size_t agents) : agents_(agents) {}

  /// Replaces the agent's number.
  void listen(AgentIndex agent, const std::optional<NumberedKey>& number);

  bool is_in(const KeyRange& range, AgentIndex agent) const {
    return !nodes_.empty() && nodes_[agent].is_linked() && holds(range, nodes_[agent]);
  }

  /// Visits the agents in the range for as long as the visitor returns true. Returns whether it
  /// always did.
  template <class Visitor>
  bool all_of(const KeyRange& range, Visitor visit) const {
    for (auto node = order_.lower_bound({range.key, range.first});
         node != order_.end() && holds(range, *node); ++node) {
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

  static bool holds(const KeyRange& range, const Node& node) {
    return node.place.first == range.key && range.first <= node.place.second &&
           node.place.second <= range.last;
  }

  std::size_t agents_;
  std::vector<Node> nodes_;  ///< One for each agent, from the first number on.
  boost::intrusive::multiset<Node, boost::intrusive::key_of_value<PlaceOf>> order_;
  Node* last_added_ = nullptr;
};

}  // namespace coopguard
