#pragma once

#include <array>
#include <optional>
#include <variant>

#include "algorithms/phases/fleet/finish.hpp"
#include "algorithms/phases/fleet/order.hpp"
#include "algorithms/proximity/tile.hpp"

namespace coopguard::proximity {

inline Key tile_key(Word number) { return phases::key_of(phases::Topic::tile, number); }
inline Key ordinal_key(Word ordinal) { return phases::key_of(phases::Topic::ordinal, ordinal); }
/// Every guard wakes for this.
inline Key watch_key() { return phases::key_of(phases::Topic::watch); }

/// The agent that helps with the first triangle, and then guards it.
inline constexpr Word first_guard = 1;

// Walking the dual tree.

/// Explorer: I am on this tile. What is left to do here?
struct Fetch {
  Word number = 0;
  Keys keys() const { return {tile_key(number)}; }
};

/// Its guard: explore this side, or else go back.
struct Directions {
  Tile tile;
  std::optional<Side> side = {};
};

/// Explorer: I am on one end of a side, and in the next round on the other. Is it a side of yours
/// too?
struct Trace {
  bool second = false;
  static Keys keys() { return {watch_key()}; }
};

/// A guard: it is, so the far side is built.
struct Taken {};

// Finding out whether a vertex sees both ends of a side.

/// Explorer: guard of this tile, stand on that corner and shine. The root has no such tile yet.
struct Stand {
  std::optional<Word> number = {};
  Corner corner = Corner::u;
  Keys keys() const { return {number ? tile_key(*number) : ordinal_key(first_guard)}; }
};

/// A guard's light on v, which the explorer looks for from w.
struct Beacon {};

/// Explorer: go back to your post.
struct Release {};

// Validating.

/// Explorer, to the guards on my own vertex: I would draw edges to these two.
struct Propose {
  std::array<Word, 2> vertices{};
  static Keys keys() { return {watch_key()}; }
};

/// Explorer: I am walking an edge. Am I on one of yours?
struct Tread {
  static Keys keys() { return {watch_key()}; }
};

/// A guard's answer to either.
struct Reply {
  bool objects = false;
  std::array<bool, 2> built{};  ///< Which proposed edges are already there.
};

// Re-forming the triplets.

/// This tile is uncovered, and the guard of its parent must take it.
struct Offer {
  Tile tile;
  Word recruit = 0;  ///< The ordinal to call up, if that leaves the root in a pair of its own.
  Keys keys() const { return {tile_key(tile.parent)}; }
};

/// To a spare agent, which stands on that corner of the root: take the root, and this child of it.
struct Recruit {
  Word ordinal = 0;
  Tile root_tile;
  Corner corner = Corner::u;
  std::optional<Tile> child = {};
  Keys keys() const { return {ordinal_key(ordinal)}; }
};

using Message = std::variant<phases::Hello, Fetch, Directions, Trace, Taken, Stand, Beacon, Release,
                             Propose, Tread, Reply, Offer, Recruit, phases::Finish>;
using View = ProximityView<Message>;
using Light = ProximityLight<Message>;
using Action = ProximityAction<Message>;

/// The first visible light with this kind of message, or null.
template <class Kind>
const Light* light_with(const View& view) {
  for (const Light& light : view.lights()) {
    if (light.as<Kind>() != nullptr) return &light;
  }
  return nullptr;
}

/// Moves between two corners of a tile.
inline void hop(const Tile& tile, Corner at, Corner to, Action& action) {
  if (at != to) action.move_to_vertex(tile.way(at, to));
}

}  // namespace coopguard::proximity
