#pragma once

#include <cstdint>
#include <functional>
#include <stdexcept>

#include "support/stopwatch.hpp"

namespace coopguard {

/// The request to stop a run. While it lasts, the long steps on its thread heed it.
class StopRequest {
 public:
  explicit StopRequest(std::function<bool()> ask);
  StopRequest(const StopRequest&) = delete;
  StopRequest& operator=(const StopRequest&) = delete;
  ~StopRequest();

  /// Once true, it stays so.
  bool is_made() { return is_made_ = is_made_ || ask_(); }

 private:
  friend class LongStep;

  std::function<bool()> ask_;
  bool is_made_ = false;
  Stopwatch running_;
  StopRequest* outer_;
};

/// What a long step throws to give up, and the engine then throws with the round.
struct StepAbandoned : std::runtime_error {
  explicit StepAbandoned(std::uint64_t in_round = 0)
      : std::runtime_error("a step was abandoned, since the run is to stop"), round(in_round) {}
  std::uint64_t round;
};

/// Work that holds up a round, and so a run that is to stop at the end of its round.
class LongStep {
 public:
  /// Throws StepAbandoned if the run is to stop, and can be played again up to here before the work
  /// would end.
  void abandon_if_better(double share_done) const;

 private:
  Stopwatch working_;
};

}  // namespace coopguard
