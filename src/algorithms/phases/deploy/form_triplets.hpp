#pragma once

#include <optional>

#include "algorithms/phases/explore/triangle.hpp"
#include "algorithms/phases/store/node_shard.hpp"
#include "coopguard/model/action.hpp"

// Forming triplets. Nobody moves. The turn passes from the last triangle down to the root, one a
// round, so each is settled after its children.

namespace coopguard::phases {

/// Holder: it is this triangle's turn to form its triplet.
struct Settle {
  /// The triangle just settled is uncovered, and its parent's triplet must take it.
  struct Plea {
    Word child = 0;
    Word parent = 0;
  };

  Word number = 0;  ///< Whose turn it is.
  Word posts = 0;   ///< How many triplets have formed.
  std::optional<Plea> plea = {};

  Keys keys() const {
    Keys keys{NodeShard<Triangle>::holder_key(number)};
    if (plea) keys.add(NodeShard<Triangle>::holder_key(plea->parent));
    return keys;
  }
};

/// The root is settled.
struct Settled {
  Word posts = 0;
};

template <class Message>
void begin_triplets(Word triangles, Action<Message>& action) {
  action.begin_phase("triplets");
  action.show(Settle{triangles - 1});
}

template <class Message>
void hold(const Settle& settle, Word ordinal, NodeShard<Triangle>& shard, Action<Message>& action) {
  if (Record<Triangle>* parent = settle.plea ? shard.find(ordinal, settle.plea->parent) : nullptr) {
    for (Branch& branch : parent->branches) {
      if (branch.beyond == settle.plea->child) branch.child_uncovered = true;
    }
  }

  Record<Triangle>* record = shard.find(ordinal, settle.number);
  if (record == nullptr) return;
  record->post =
      find_triplet({record->branches[0].child_uncovered, record->branches[1].child_uncovered});
  const bool lone_triangle = settle.number == root && settle.posts == 0 && !record->post;
  if (lone_triangle) record->post = TriangleCorner::u;

  if (const Triangle& t = record->node; record->post) {
    action.annotate({topics::triplet, {t.at(*record->post), t.u, t.v, t.w}});
  }

  const Word posts = settle.posts + (record->post ? 1 : 0);
  if (settle.number == root) return action.show(Settled{posts});
  Settle next{settle.number - 1, posts};
  if (!is_covered(record->post)) next.plea = {settle.number, record->parent};
  action.show(next);
}

}  // namespace coopguard::phases
