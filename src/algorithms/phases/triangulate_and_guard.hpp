#pragma once

#include <optional>
#include <variant>

#include "algorithms/phases/deploy/deploy.hpp"
#include "algorithms/phases/deploy/form_triplets.hpp"
#include "algorithms/phases/explore/holder.hpp"
#include "algorithms/phases/explore/leader.hpp"
#include "algorithms/phases/fleet/messages.hpp"
#include "algorithms/phases/fleet/order.hpp"
#include "algorithms/phases/store/answer.hpp"
#include "coopguard/model/attention.hpp"

namespace coopguard::phases {

/// The protocol of Theorem 4.2: order the fleet, explore while triangulating, form triplets,
/// deploy.
///
/// The Search (see Explorer) is how the next triangle is chosen. If it needs the holders' help, it
/// names its messages in SearchMessages, overloads hold() for them, and has listen(shard, keys).
template <class Search, class... SearchMessages>
struct TriangulateAndGuard {
  struct State {
    Membership membership;                     ///< Its ordinal, and whom it follows.
    NodeShard<Triangle> shard;                 ///< Its share of the dual tree.
    std::optional<Explorer<Search>> explorer;  ///< The leader's alone, while it explores.
    Duty duty;                                 ///< Whether it has left the convoy.
  };

  using Message =
      std::variant<Hello, Found<Triangle>, Taken<Triangle>, Back<Triangle>, Cross, Explored, Settle,
                   Settled, Tour, LastPost, Finish, SearchMessages...>;

  static void step(State& state, const View<Message>& view, Action<Message>& action) {
    Membership& self = state.membership;
    if (!self.ordered()) {
      order(self, view, action);
      if (self.leads()) state.explorer.emplace();
      return;
    }
    if (std::holds_alternative<Guarding>(state.duty)) return;

    if (self.leads()) {
      lead(state, view, action);
    } else {
      action.follow(view, self.leader);
    }
    answer_as_holder(self.ordinal, state.shard, view, action);
    deploy(self.ordinal, state.duty, view, action);
  }

  static Attention attention(const State& state, Word /*id*/) {
    const Membership& self = state.membership;
    if (std::holds_alternative<Guarding>(state.duty)) return {Attention::Mode::halted};
    if (state.explorer) return {.senses = {.look = state.explorer->limits()}};
    if (!self.ordered() || self.leads() || std::holds_alternative<Leaving>(state.duty)) return {};

    Keys keys{key_of(Topic::finish), key_of(Topic::ordinal, self.ordinal)};
    if constexpr (requires { Search::listen(state.shard, keys); })
      Search::listen(state.shard, keys);
    listen_at_open_doors(state.shard, keys);
    return {Attention::Mode::asleep, keys, self.leader};
  }

  static Keys keys(const Message& message) { return keys_of(message); }

 private:
  /// The leader explores, and then opens each phase when it reads that the one before is over.
  static void lead(State& state, const View<Message>& view, Action<Message>& action) {
    if (state.explorer) {
      state.explorer->explore(view, action);
      if (message_from<Explored>(view.id(), view) == nullptr) return;
      begin_triplets(state.explorer->nodes, action);
      state.explorer.reset();
    } else if (const auto* settled = message_from<Settled>(view.id(), view)) {
      begin_deployment(settled->posts, state.shard, action);
    }
  }
};

}  // namespace coopguard::phases
