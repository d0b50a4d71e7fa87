#pragma once

#include <array>
#include <cstddef>
#include <optional>

#include "algorithms/phases/explore/messages.hpp"
#include "algorithms/phases/fleet/order.hpp"
#include "coopguard/geometry/look.hpp"

// Finding all vertices in O(n) rounds and broadcasts.
//
// Asking which of the visible vertices are known could cost a broadcast for each of Θ(n²) sight
// lines. So the search follows a sparse graph. Vertical cuts through the vertices split the polygon
// into trapezoids, each with one vertex on its left side and one on its right, in lexicographic
// order. Those two see each other, a vertex is on at most three trapezoids, and one look shows
// which.

namespace coopguard::phases {

/// A vertex, as a node of that graph.
struct TrapezoidVertex {
  Point point;
  Point ahead;  ///< The end of the wall that leaves it.
  /// The far vertices of its trapezoids. The one that it was reached from comes first, and its own
  /// point stands for none.
  std::array<Point, 3> links;

  static constexpr std::size_t sides = 3;
  /// ⌊(n - 2)/2⌋ agents hold n vertices.
  static constexpr Word leaders_extra = 3;

  static Door first_door(Point vertex, const OwnWalls& /*walls*/) { return {vertex, vertex}; }
  static Point threshold(Door door, Point /*position*/) { return door.from; }

  Door entrance() const { return {links[0], point}; }
  Door exit(std::size_t side) const { return {point, links[side]}; }
  Point junction() const { return point; }

  template <class Message>
  void annotate(bool /*is_root*/, std::array<bool, sides> /*open*/, Action<Message>& action) const {
    action.annotate({topics::wall, {point, ahead}});
    action.annotate({topics::trapezoid, {point, links[0], links[1], links[2]}});
  }
};

/// From a whole look at the door's end.
Discovery<TrapezoidVertex> discover_trapezoids(Door door, const Look& look);

/// The Explorer's search that finds the vertex beyond a door by going there.
struct TrapezoidSearch {
  using Node = TrapezoidVertex;
  static constexpr const char* phase = "discover";

  bool arrived = false;

  std::optional<LookLimits> limits(Door /*door*/) const {
    return arrived ? std::optional(LookLimits{}) : std::nullopt;
  }

  template <class Message>
  std::optional<Discovery<TrapezoidVertex>> advance(Door door, const View<Message>& view,
                                                    Action<Message>& action) {
    if (arrived) return discover_trapezoids(door, view.look());
    lead_to(door.to, view, action);
    arrived = true;
    return std::nullopt;
  }
};

}  // namespace coopguard::phases
