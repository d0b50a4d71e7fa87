#pragma once

#include <string>
#include <string_view>
#include <thread>

#include "coopguard/library/context.hpp"

namespace coopguard {

/// A line on standard error that is drawn over and over, and erased at the end. It draws
/// nothing unless a terminal would show it.
class StatusLine {
 public:
  StatusLine();
  StatusLine(const StatusLine&) = delete;
  StatusLine& operator=(const StatusLine&) = delete;
  ~StatusLine();

  bool is_shown() const { return is_shown_; }
  void draw(std::string_view text);
  /// With a bar that is filled to the share, though never quite full.
  void draw(const Progress& progress);

 private:
  bool is_shown_;
  bool drawn_ = false;
};

/// Makes a call with a context whose progress a terminal shows, until the call returns.
template <class Call>
auto with_status_line(Context context, Call call) {
  StatusLine line;
  if (line.is_shown()) context.on_progress = [&](const Progress& progress) { line.draw(progress); };
  return call(context);
}

/// Shows the text and the seconds, from when half a second has passed until the result is
/// destroyed.
std::jthread show_while_busy(std::string text);

}  // namespace coopguard
