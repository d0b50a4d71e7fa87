#pragma once

#include <cstdint>
#include <optional>

#include "coopguard/geometry/look.hpp"
#include "coopguard/model/keys.hpp"
#include "coopguard/model/word.hpp"

namespace coopguard {

/// What an agent wants in its view, besides its own position and the lights.
struct Senses {
  std::optional<LookLimits> look = {};
  bool visibility_polygon = false;
  bool agents = false;
  bool panorama = false;  ///< This and the next are the only ones under proximity perception.
  bool head_count = false;
  bool vacancy_count = false;
  bool vacancies = false;

  friend auto operator<=>(const Senses&, const Senses&) = default;
};

/// A promise that no other lights than these would make a difference to a step. The light of the
/// agent that it follows always comes.
struct LightFilter {
  /// Of the visible lights that carry one of the keys in Attention::wake_on.
  enum class Keyed : std::uint8_t {
    ignored,
    first,  ///< For each key, the one whose owner has the least ID.
    all,
  };

  bool own_point = false;  ///< Those whose owners stand on the agent's point.
  bool addressed =
      false;  ///< Those that carry address_of() its point. Not under proximity perception.
  /// Unless this is `ignored`, the first light whose range holds Attention::number comes too.
  Keyed keyed = Keyed::ignored;

  friend auto operator<=>(const LightFilter&, const LightFilter&) = default;
};

/// What an agent in a given state needs of the engine. It is a function of the state, so it
/// remembers nothing that the state does not.
struct Attention {
  enum class Mode : std::uint8_t {
    awake,
    /// A promise that a step would do nothing but Action::follow(*follows), unless a visible light
    /// carries one of `wake_on`, or a range that holds `number`, or a Countdown ends. The engine
    /// may then skip the step.
    asleep,
    /// A promise that no step will do anything again. The run ends when all agents have halted.
    halted,
  };

  Mode mode = Mode::awake;
  Keys wake_on = {};
  std::optional<Word> follows = {};
  Senses senses = {};
  std::optional<NumberedKey> number = {};
  std::optional<LightFilter> lights = {};  ///< Without it, all that are visible.
};

}  // namespace coopguard
