#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace coopguard {

/// How a child process ended.
struct ChildStatus {
  enum class Kind : std::uint8_t { exited, killed, timed_out, interrupted };

  Kind kind = Kind::exited;
  int code = 0;  ///< The exit status, or the signal.
};

/// Runs a program, with no shell, and appends all that it prints to the log. It is ended, with what
/// it started, when the time is up, when this process is asked to stop, or when this process dies.
ChildStatus run_child(std::vector<std::string> command, const std::string& log, double seconds);

}  // namespace coopguard
