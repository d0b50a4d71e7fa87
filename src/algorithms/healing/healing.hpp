#pragma once

#include <cstdint>
#include <optional>
#include <variant>

#include "coopguard/model/action.hpp"
#include "coopguard/model/attention.hpp"

// A keeper on every corner, under every adversary. docs/healing.md has the proof.

namespace coopguard::healing {

/// "I would keep this corner."
struct Claim {};

/// "I keep this corner", and where a spare is needed.
struct Keep {
  /// To the nearest corner without a keeper, if there seems to be one.
  std::optional<Word> hops;
  // These bound how far that can be, since nobody knows the size of the polygon.
  Word founder = 0;  ///< The ID of a keeper that began alone; the least that it has heard of.
  Word depth = 0;    ///< The hops that this news took.
  Word radius = 0;   ///< The greatest depth from that founder that it has heard of.
};

/// "The polygon is convex."
struct Gather {};

/// An agent in any role needs neither a clock, nor a frame, nor a memory of any point.
struct Agent {
  enum class Role : std::uint8_t { spare, claimant, keeper };

  struct State {
    Role role = Role::spare;
  };

  using Message = std::variant<Claim, Keep, Gather>;

  static constexpr bool lights_stay = true;
  static constexpr bool ends_in_silence = true;

  static void step(State& self, const View<Message>& view, Action<Message>& action);
  static Attention attention(const State& /*self*/, Word /*id*/) {
    return {.senses = {.visibility_polygon = true}};
  }
};

}  // namespace coopguard::healing
