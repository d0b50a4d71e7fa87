#include "cli/status_line.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <condition_variable>
#include <cstdio>
#include <filesystem>
#include <mutex>
#include <string>

#include "host/launch/task.hpp"
#include "support/stopwatch.hpp"
#include "support/text.hpp"

namespace coopguard {
namespace {

constexpr const char* erase_line = "\r\x1b[K";

/// A launcher gives its ranks a pipe for standard error, and copies that to its own.
bool launcher_has_terminal() {
  std::error_code ignored;
  const std::string target =
      std::filesystem::read_symlink(fmt::format("/proc/{}/fd/2", getppid()), ignored);
  return target.starts_with("/dev/pts/") || target.starts_with("/dev/tty");
}

}  // namespace

StatusLine::StatusLine()
    : is_shown_(isatty(STDERR_FILENO) != 0 ||
                (this_task().is_launched && launcher_has_terminal())) {}

StatusLine::~StatusLine() {
  if (drawn_) std::fputs(erase_line, stderr);
}

void StatusLine::draw(std::string_view text) {
  drawn_ = true;
  std::fputs((erase_line + printable(text)).c_str(), stderr);
}

void StatusLine::draw(const Progress& progress) {
  if (!progress.share) return draw(progress.text);
  const double share = std::min(*progress.share, 0.99);
  draw(fmt::format("[{:<20}] {:2.0f}%  {}", std::string(static_cast<std::size_t>(share * 20), '#'),
                   100 * share, progress.text));
}

std::jthread show_while_busy(std::string text) {
  if (!StatusLine().is_shown()) return {};
  return std::jthread([text = std::move(text)](const std::stop_token& stop) {
    const Stopwatch stopwatch;
    StatusLine line;
    std::mutex mutex;
    std::unique_lock lock(mutex);
    while (!std::condition_variable_any().wait_for(lock, stop, std::chrono::milliseconds(500),
                                                   [&] { return stop.stop_requested(); }))
      line.draw(fmt::format("{}: {:.0f} s", text, stopwatch.seconds()));
  });
}

}  // namespace coopguard
