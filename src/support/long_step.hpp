#pragma once

#include "support/stopwatch.hpp"

namespace coopguard {

/// Work that holds up a round, and so a run that is to stop at the end of its round.
class LongStep {
 public:
  /// For the program, before it runs anything. Otherwise no step is ever abandoned.
  static void heed(bool (*stop_requested)());

  /// Whether the run is to stop, and can be played again up to here before the work would end.
  bool is_better_abandoned(double share_done) const;

 private:
  Stopwatch working_;
};

}  // namespace coopguard
