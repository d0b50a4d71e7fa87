#pragma once

#include <optional>
#include <utility>
#include <variant>

#include "algorithms/phases/explore/triangle.hpp"
#include "algorithms/phases/fleet/expected.hpp"
#include "algorithms/phases/fleet/finish.hpp"
#include "algorithms/phases/fleet/order.hpp"
#include "algorithms/phases/store/node_shard.hpp"

// Walking the guards to their posts.
//
// The holders steer the convoy round the dual tree, one triangle a round, later child first, so
// that triangles are finished in reverse preorder. Leaving a triangle that has a post, it drops the
// highest ordinal still needed. Every triplet covers two finished triangles, so by the j-th drop
// the last 2j are finished, and the agent takes away no record that is still of use. The leader
// takes the last post, and any spare agents end there with it.

namespace coopguard::phases {

/// Go through the door into this triangle.
struct Tour {
  Word number = 0;
  Door door;
  Word posts = 0;  ///< How many are left to fill after `post`.
  std::optional<Point> post =
      {};  ///< On the triangle being left, for the agent of ordinal `posts`.

  Keys keys() const {
    Keys keys{NodeShard<Triangle>::holder_key(number)};
    if (post) keys.add(key_of(Topic::ordinal, posts));
    return keys;
  }
};

/// Holder: this post is the leader's.
struct LastPost {
  Point post;
};

/// In the convoy.
struct Travelling {};
/// Dropped. The convoy lags the tour, and reaches the post's triangle in the round of the order.
struct Leaving {
  Point post;
};

using Duty = std::variant<Travelling, Leaving, Guarding>;

/// The holder of the triangle that the tour has entered sends it on.
template <class Message>
void steer(Record<Triangle>& record, Word posts, Action<Message>& action) {
  for (const std::size_t side : {std::size_t{1}, std::size_t{0}}) {
    Branch& branch = record.branches[side];
    if (std::exchange(branch.to_child, false))
      return action.show(Tour{*branch.beyond, record.node.exit(side), posts});
  }
  Tour up{record.parent, record.node.entrance(), posts};
  if (record.post) {
    const Point post = record.node.at(*record.post);
    if (posts == 1) return action.show(LastPost{post});
    up.post = post;
    --up.posts;
  }
  action.show(up);
}

/// The leader holds the root, and stands on it.
template <class Message>
void begin_deployment(Word posts, NodeShard<Triangle>& shard, Action<Message>& action) {
  action.begin_phase("deploy");
  steer(expected(shard.find(0, root), "first triangle"), posts, action);
}

template <class Message>
void hold(const Tour& tour, Word ordinal, NodeShard<Triangle>& shard, Action<Message>& action) {
  if (Record<Triangle>* record = shard.find(ordinal, tour.number))
    steer(*record, tour.posts, action);
}

/// The leader's part, and the part of each agent that is dropped.
template <class Message>
void deploy(Word ordinal, Duty& duty, const View<Message>& view, Action<Message>& action) {
  if (const auto* leaving = std::get_if<Leaving>(&duty)) {
    action.move_to(leaving->post);
    duty = Guarding{};
    return;
  }
  for (const Light<Message>& light : view.lights()) {
    if (const auto* tour = light.template as<Tour>()) {
      if (ordinal == 0)
        lead_to(Triangle::threshold(tour->door, view.position().floor()), view, action);
      if (tour->post && tour->posts == ordinal) duty = Leaving{*tour->post};
    } else if (const auto* last = light.template as<LastPost>(); last && ordinal == 0) {
      lead_to(last->post, view, action);
      action.show(Finish{});
      duty = Guarding{};
    } else if (light.template as<Finish>()) {
      duty = Guarding{};
    }
  }
}

}  // namespace coopguard::phases
