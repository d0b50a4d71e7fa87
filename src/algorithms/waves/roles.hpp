#pragma once

#include <cstdint>
#include <optional>
#include <variant>

#include "algorithms/phases/fleet/finish.hpp"
#include "algorithms/phases/fleet/order.hpp"
#include "algorithms/waves/descent.hpp"
#include "algorithms/waves/keeper.hpp"

namespace coopguard::waves {

/// Every agent, in the first round.
struct Starting {};

/// Number 0 of a crowd, which may have no other member. It moves first, and the others follow.
struct Chief {
  enum class Stage : std::uint8_t { landing, leaving, waiting };

  Stage stage = Stage::landing;
  Here here;                             ///< Where it is, and with how many.
  std::optional<Seat> vacant_seat = {};  ///< If the vertex had no keeper when it set out.
};

/// Any other agent of a crowd.
struct Member {
  Word chief = 0;
  Word number = 0;
};

/// The keeper of the first vertex, which starts each survey and each wave.
struct Root {
  Keeper keeper;
  Countdown wave = {};  ///< Until the last crowd has landed.
  bool has_surveyed = false;
  Word fleet = 0;
  Word moves = 0;  ///< Of all waves so far.
};

using phases::Reading;

using Role = std::variant<Starting, Chief, Member, Keeper, Root, Reading, Walker, phases::Guarding>;

/// All that an agent remembers.
struct State {
  Role role;
  std::optional<Holding> holding = {};  ///< From when it leaves its vertex until it has shown it.
};

inline Role role_of(const Keeper& keeper) {
  return keeper.seat.depth == 0 ? Role(Root{keeper}) : Role(keeper);
}

/// An agent's answer to Muster.
inline void show_holding(State& state, Action& action) {
  if (state.holding) action.show(*state.holding);
  state = {Reading{}};
}

}  // namespace coopguard::waves
