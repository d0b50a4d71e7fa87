#pragma once

#include <cstdint>
#include <optional>

#include "coopguard/model/action.hpp"
#include "coopguard/model/view.hpp"
#include "geometry/visibility/depth.hpp"

// Ordering the fleet, and moving it as a convoy.
//
// All agents start on one point, so after one round of lights each knows its ordinal: its place
// in the order of IDs. Ordinal 0 leads.
// When it moves it beckons, and the others come in the next round. So they are always where the
// leader was one round ago, and always in sight of it and of each other.

namespace coopguard::phases {

/// Everyone, in the first round: this is my ID.
struct Hello {};

/// A stage of an agent that is about to see all vertices at once, in the lights of the fleet.
struct Reading {};

/// What an agent knows of its place in the fleet.
struct Membership {
  enum class Step : std::uint8_t { unannounced, announced, ordered };

  Step step = Step::unannounced;
  Word ordinal = 0;  ///< How many agents have a smaller ID.
  Word leader = 0;   ///< The smallest ID.

  bool ordered() const { return step == Step::ordered; }
  bool leads() const { return ordered() && ordinal == 0; }
};

/// Takes two rounds, and one broadcast an agent.
template <class SeenLight, class Message>
void order(Membership& self, const BasicView<SeenLight>& view, BasicAction<Message>& action) {
  if (self.step == Membership::Step::unannounced) {
    action.begin_phase("order");
    action.show(Hello{});
    self.step = Membership::Step::announced;
  } else {
    self = {Membership::Step::ordered, view.lights_before(view.id()), view.light_at(0).owner};
  }
}

/// The leader moves, and the convoy comes after it.
template <class Message>
void lead_to(const RationalPoint& destination, const View<Message>& view, Action<Message>& action) {
  if (view.position() == destination) return;
  action.move_to(destination);
  action.beckon();
}

/// The leader's walls if it is on a vertex. Otherwise it leads to one. Needs a whole look.
template <class Message>
std::optional<OwnWalls> land(const View<Message>& view, Action<Message>& action) {
  const Point vertex = first_vertex(view.position(), view.look());
  if (view.position() == vertex) return view.look().own_walls;
  lead_to(vertex, view, action);
  return std::nullopt;
}

}  // namespace coopguard::phases
