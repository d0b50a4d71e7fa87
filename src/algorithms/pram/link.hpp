#pragma once

#include <array>
#include <optional>

#include "algorithms/phases/explore/messages.hpp"
#include "algorithms/phases/explore/triangle.hpp"
#include "algorithms/pram/mountains.hpp"
#include "algorithms/pram/simulation.hpp"

// Linking the dual graph. It is the search of the other algorithms, except that the triangle beyond
// a door is not found by a look: the agent in whose memory the PRAM left it names it.

namespace coopguard::pram {

/// Leader: who has the triangle beyond this door?
struct Lookup {
  phases::Door door;
  Keys keys() const { return {door.key()}; }
};

/// Holder: this is the triangle beyond that door.
struct Beyond {
  phases::Discovery<phases::Triangle> what;
};

/// An agent's share of the PRAM's output, less the triangles that are linked.
struct Unlinked {
  std::array<std::optional<mountains::Facet>, Blocks::slots> facets;

  void listen(Keys& keys) const;

  /// Gives up the triangle beyond the door, if it has it.
  std::optional<Beyond> take(phases::Door door);
};

/// The Explorer's search that asks the fleet for the triangle that the PRAM made beyond a door.
struct LookupSearch {
  using Node = phases::Triangle;
  static constexpr const char* phase = "link";

  bool asked = false;

  static std::optional<LookLimits> limits(phases::Door /*door*/) { return std::nullopt; }

  template <class Message>
  std::optional<phases::Discovery<Node>> advance(phases::Door door, const View<Message>& view,
                                                 Action<Message>& action) {
    if (!asked) action.show(Lookup{door});
    asked = true;
    for (const Light<Message>& light : view.lights()) {
      if (const auto* beyond = light.template as<Beyond>()) return beyond->what;
    }
    return std::nullopt;
  }
};

}  // namespace coopguard::pram
