#pragma once

#include <array>
#include <optional>

#include "algorithms/phases/deploy/assignment.hpp"
#include "algorithms/waves/itinerary.hpp"
#include "coopguard/model/attention.hpp"

namespace coopguard::waves {

/// An agent on its way down the Itinerary. All walk at once, two rounds a level: those who remember
/// the next vertices show them, the guides go there, and the others follow as the next are shown.
struct Walker {
  /// A vertex that it remembers for the others.
  struct Leg {
    Countdown due;
    Branch branch;
  };

  Word number = 0;
  Word guide = 0;
  phases::WidePoint post;
  Countdown arrival;
  std::array<std::optional<Leg>, legs_an_agent> legs = {};

  /// From the lights of all vertices.
  static Walker setting_out(const View& view, Action& action);

  /// Returns whether it has reached its post.
  bool step(const View& view, Action& action);
  Attention attention(Word id) const;
};

}  // namespace coopguard::waves
