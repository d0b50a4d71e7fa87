#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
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
/// it started, when the time is up, when a stop is requested, or when this process dies.
ChildStatus run_child(std::vector<std::string> command, const std::string& log, double seconds,
                      const std::function<bool()>& stop_requested);

/// What a tool has printed.
struct Printed {
  bool is_missing;
  bool succeeded;
  std::string output;
  std::string errors;
};

/// As run_child(), for a program that converts users' files. It cannot open a socket, so no file
/// can lead it to another host.
Printed run_tool(std::vector<std::string> command);

/// A new folder, which is removed with all that it holds.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace coopguard
