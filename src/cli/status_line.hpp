#pragma once

#include <string>
#include <string_view>
#include <thread>

#include "support/stopwatch.hpp"

namespace coopguard {

/// A line on standard error that is redrawn ten times a second, and erased at the end. It draws
/// nothing unless a terminal would show it.
class StatusLine {
 public:
  explicit StatusLine(bool under_launcher);
  StatusLine(const StatusLine&) = delete;
  StatusLine& operator=(const StatusLine&) = delete;
  ~StatusLine();

  bool is_shown() const { return is_shown_; }
  bool is_due() const { return is_shown_ && since_drawn_.seconds() >= 0.1; }
  void draw(std::string_view text);
  /// After a bar that is filled to a share, though never quite full.
  void draw(double share, std::string_view text);

 private:
  bool is_shown_;
  bool drawn_ = false;
  Stopwatch since_drawn_;
};

/// Shows the text and the seconds, from when half a second has passed until the result is
/// destroyed.
std::jthread show_while_busy(std::string text);

}  // namespace coopguard
