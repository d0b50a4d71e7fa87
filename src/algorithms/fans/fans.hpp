#pragma once

#include "algorithms/phases/deploy/survey_and_guard.hpp"

namespace coopguard::fans {

/// The same bounds as Theorem 4.5, with all guards on vertices. docs/fans.md has the proof.
struct Agent : phases::SurveyAndGuard {
  static void step(State& state, const View<Message>& view, Action<Message>& action) {
    step_toward(Construction::fans, state, view, action);
  }
};

}  // namespace coopguard::fans
