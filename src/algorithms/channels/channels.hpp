#pragma once

#include "algorithms/phases/deploy/survey_and_guard.hpp"

namespace coopguard::channels {

/// Theorem 4.5. The paper takes a round of broadcasts for each channel; one is enough, so
/// broadcasts are O(n).
struct Agent : phases::SurveyAndGuard {
  static constexpr std::array parameters = phases::post_parameters;

  static void step(State& state, const View<Message>& view, Action<Message>& action) {
    step_toward(Construction::channels, state, view, action);
  }
};

}  // namespace coopguard::channels
