#pragma once

#include "engine/emulate.hpp"
#include "support/stopwatch.hpp"

namespace coopguard {

/// A line on standard error that is redrawn ten times a second, and erased at the end. It draws
/// nothing unless a terminal would show it.
class ProgressBar {
 public:
  ProgressBar(double expected_rounds, bool under_launcher);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  void update(const Progress& progress);

 private:
  double expected_rounds_;
  bool enabled_;
  bool drawn_ = false;
  Stopwatch since_drawn_;
};

}  // namespace coopguard
