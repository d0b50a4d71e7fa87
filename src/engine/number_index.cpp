#include "engine/number_index.hpp"

#include <iterator>

namespace coopguard {

void NumberIndex::listen(AgentIndex agent, const std::optional<NumberedKey>& number) {
  if (nodes_.empty() && !number) return;
  nodes_.resize(agents_);
  Node& node = nodes_[agent];
  if (node.is_linked()) {
    if (number == NumberedKey{node.place.first, node.place.second}) return;
    order_.erase(order_.iterator_to(node));
  }
  if (!number) return;
  node.place = {number->key, number->number};
  // The members of a crowd take their numbers one after the other.
  const bool has_hint = last_added_ != nullptr && last_added_->is_linked();
  order_.insert(has_hint ? std::next(order_.iterator_to(*last_added_)) : order_.end(), node);
  last_added_ = &node;
}

}  // namespace coopguard
