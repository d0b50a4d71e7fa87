#pragma once

#include <variant>

#include "algorithms/phases/deploy/assignment.hpp"
#include "algorithms/phases/fleet/finish.hpp"
#include "algorithms/phases/fleet/order.hpp"
#include "coopguard/model/attention.hpp"

// Walking the guards to posts that they already know.
//
// A token goes round the tree of posts, one edge a round. Whoever has it calls the convoy to its
// own post, and stays there once its children have their own. The leader has the root, and is the
// last.

namespace coopguard::phases {

/// Come to my post, and then it is this ordinal's turn.
struct Visit {
  WidePoint post;
  Word turn = 0;
  bool finished = false;  ///< Whether I stay. The turn is then my parent's,
  Word sibling = 0;       ///< and this is its next child.

  Keys keys() const { return {key_of(Topic::ordinal, turn)}; }
};

/// In the convoy, with or without a post.
struct Escorted {
  std::optional<Assignment> assignment = {};
};
/// It has called the convoy to its post for the last time, and is on the way there with it.
struct Arriving {
  WidePoint post;
};

using Posting = std::variant<Escorted, Arriving, Guarding>;

inline Attention attention_of(const Posting& posting, const Membership& self) {
  if (std::holds_alternative<Guarding>(posting)) return {Attention::Mode::halted};
  if (self.leads() || std::holds_alternative<Arriving>(posting)) return {};
  return {Attention::Mode::asleep,
          {key_of(Topic::finish), key_of(Topic::ordinal, self.ordinal)},
          self.leader};
}

/// Passes the token to a child, or else back to the parent.
template <class Message>
void take_turn(Posting& posting, Word child, Action<Message>& action) {
  const Assignment own = std::get<Escorted>(posting).assignment.value();
  if (child != 0) return action.show(Visit{own.post, child});
  action.show(Visit{own.post, own.parent, true, own.next_sibling});
  posting = Arriving{own.post};
}

/// The leader's first turn.
template <class Message>
void begin_taking_posts(Posting& posting, Action<Message>& action) {
  action.begin_phase("deploy");
  take_turn(posting, std::get<Escorted>(posting).assignment.value().first_child, action);
}

template <class Message>
void take_posts(const Membership& self, Posting& posting, const View<Message>& view,
                Action<Message>& action) {
  if (std::holds_alternative<Guarding>(posting)) return;
  if (const auto* arriving = std::get_if<Arriving>(&posting)) {
    const RationalPoint post = point_of(arriving->post, view.word_bits());
    if (self.leads()) {
      lead_to(post, view, action);
      action.show(Finish{});
    } else if (view.position() != post) {
      return action.follow(view, self.leader);
    }
    posting = Guarding{};
    return;
  }

  if (!self.leads()) action.follow(view, self.leader);
  for (const Light<Message>& light : view.lights()) {
    if (light.template as<Finish>()) posting = Guarding{};
    const auto* visit = light.template as<Visit>();
    if (visit == nullptr) continue;
    if (self.leads()) lead_to(point_of(visit->post, view.word_bits()), view, action);
    if (visit->turn != self.ordinal) continue;
    const Word first_child = std::get<Escorted>(posting).assignment.value().first_child;
    take_turn(posting, visit->finished ? visit->sibling : first_child, action);
  }
}

}  // namespace coopguard::phases
