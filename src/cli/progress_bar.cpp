#include "cli/progress_bar.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <string>

#include "cli/console.hpp"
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

std::string bar(double share) {
  share = std::min(share, 0.99);
  return fmt::format("[{:<20}] {:2.0f}%  ", std::string(static_cast<std::size_t>(share * 20), '#'),
                     100 * share);
}

}  // namespace

ProgressBar::ProgressBar(double expected_rounds, bool under_launcher)
    : expected_rounds_(expected_rounds),
      enabled_(isatty(STDERR_FILENO) != 0 || (under_launcher && launcher_has_terminal())) {}

ProgressBar::~ProgressBar() {
  if (drawn_) std::fputs(erase_line, stderr);
}

void ProgressBar::update(const Progress& progress) {
  if (!enabled_ || since_drawn_.seconds() < 0.1) return;
  since_drawn_ = {};
  drawn_ = true;
  fmt::print(
      stderr, "{}{}{}: round {}, {}", erase_line,
      expected_rounds_ > 0 ? bar(static_cast<double>(progress.rounds) / expected_rounds_) : "",
      printable(progress.phase), with_commas(progress.rounds),
      counted(progress.broadcasts, "broadcast"));
}

}  // namespace coopguard
