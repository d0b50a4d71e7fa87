#pragma once

#include "coopguard/coopguard.hpp"

namespace coopguard::test {

/// An algorithm of a user's. Each agent stays where it starts for so many rounds.
struct Stayer {
  struct State {
    Word round = 0;
    bool halted = false;
  };
  using Message = bool;

  static constexpr Description description{"stayer",
                                           [](std::size_t, std::size_t) { return std::size_t{2}; }};
  static constexpr std::array parameters{AlgorithmParameter{"rounds", 3}};

  static void step(State& self, const View<Message>& view, Action<Message>& /*action*/) {
    self.halted = ++self.round == view.parameters()["rounds"];
  }
};

}  // namespace coopguard::test
