#pragma once

#include <cstdint>
#include <optional>

#include "library/run_plan.hpp"

namespace coopguard {

/// Under an adversary that it does not tolerate, an algorithm may go on for ever without repeating
/// itself. Unless it has a limit of its own, such a run is given up after far more epochs than it
/// takes undisturbed.
class Patience {
 public:
  /// Plays the undisturbed run, if one is needed.
  Patience(const RunPlan& plan, const Context& context);

  /// Throws RunFailure once it has run out.
  void require(const RunProgress& progress) const;

 private:
  std::optional<std::uint64_t> undisturbed_;  ///< Its rounds.
};

}  // namespace coopguard
