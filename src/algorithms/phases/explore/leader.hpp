#pragma once

#include <optional>
#include <variant>

#include "algorithms/phases/explore/messages.hpp"
#include "algorithms/phases/fleet/order.hpp"

namespace coopguard::phases {

/// The leader's part in exploring. A Search finds the Node beyond a door, in one round or more:
///   Search::phase                       the name under which its rounds are counted
///   search.limits(door)                 the look that its next round needs, if any
///   search.advance(door, view, action)  one round; the Discovery, once it is known
template <class Search>
struct Explorer {
  using Node = typename Search::Node;

  /// Going from the start to a vertex.
  struct Landing {};
  /// On the threshold of a door, finding the node beyond it.
  struct Seeking {
    Word parent = root;
    Door door;
    Search search = {};
  };
  /// On the junction of a new node, while the holders read of it.
  struct Announcing {
    Found<Node> found;
  };
  /// Reading which of its sides are taken.
  struct Hearing {
    Found<Node> found;
  };
  /// Walking back as the holders say.
  struct Retracing {};

  std::variant<Landing, Seeking, Announcing, Hearing, Retracing> step;
  Word nodes = 0;  ///< How many have been found.

  std::optional<LookLimits> limits() const {
    if (std::holds_alternative<Landing>(step)) return LookLimits{};
    if (const auto* seeking = std::get_if<Seeking>(&step))
      return seeking->search.limits(seeking->door);
    // Few sides are taken, so look through the first open one while hearing whether it is.
    const auto* hearing = std::get_if<Hearing>(&step);
    const std::optional<Door> door = hearing ? hearing->found.what.first_open_door() : std::nullopt;
    return door ? Search{}.limits(*door) : std::nullopt;
  }

  template <class Message>
  void explore(const View<Message>& view, Action<Message>& action) {
    std::visit([&](auto current) { this->advance(current, view, action); }, step);
  }

 private:
  template <class Message>
  void advance(Landing /*landing*/, const View<Message>& view, Action<Message>& action) {
    action.begin_phase(Search::phase);
    if (const std::optional<OwnWalls> walls = land(view, action)) {
      step = Seeking{root, Node::first_door(view.position().floor(), *walls)};
    }
  }

  template <class Message>
  void advance(Seeking seeking, const View<Message>& view, Action<Message>& action) {
    const std::optional<Discovery<Node>> discovery =
        seeking.search.advance(seeking.door, view, action);
    if (!discovery) {
      step = seeking;
      return;
    }
    const Found<Node> found{nodes++, seeking.parent, *discovery};
    action.show(found);
    discovery->node.annotate(found.number == root, discovery->open, action);
    if (discovery->first_open_door()) lead_to(discovery->node.junction(), view, action);
    step = Announcing{found};
  }

  template <class Message>
  void advance(const Announcing& announcing, const View<Message>& /*view*/,
               Action<Message>& /*action*/) {
    step = Hearing{announcing.found};
  }

  template <class Message>
  void advance(Hearing hearing, const View<Message>& view, Action<Message>& action) {
    auto& [number, parent, discovery] = hearing.found;
    const std::optional<Door> expected = discovery.first_open_door();
    for (const Light<Message>& light : view.lights()) {
      const auto* taken = light.template as<Taken<Node>>();
      for (std::size_t side = 0; taken != nullptr && side < Node::sides; ++side) {
        if (taken->sides[side]) discovery.open[side] = false;
      }
    }
    const std::optional<Door> door = discovery.first_open_door();
    if (!door) {
      retreat(number, parent, discovery.node, action);
      step = Retracing{};
    } else if (door == expected) {
      advance(Seeking{number, *door}, view, action);
    } else {
      step = Seeking{number, *door};
    }
  }

  template <class Message>
  void advance(Retracing /*retracing*/, const View<Message>& view, Action<Message>& action) {
    const auto lead_onto = [&](Door door) {
      lead_to(Node::threshold(door, view.position().floor()), view, action);
    };
    for (const Light<Message>& light : view.lights()) {
      if (const auto* back = light.template as<Back<Node>>()) lead_onto(back->door);
      if (const auto* cross = light.template as<Cross>()) {
        lead_onto(cross->door);
        step = Seeking{cross->number, cross->door};
      }
    }
  }
};

}  // namespace coopguard::phases
