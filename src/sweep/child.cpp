#include "sweep/child.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <optional>
#include <system_error>
#include <thread>

#include "support/signals.hpp"
#include "support/stopwatch.hpp"

namespace coopguard {
namespace {

/// mpirun needs about two seconds to take its ranks down.
constexpr double seconds_of_grace = 5;
constexpr int not_found = 127;

pid_t start(std::vector<std::string>& command, const std::string& log) {
  std::vector<char*> arguments;
  for (std::string& word : command) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  const std::string complaint = "coopguard: cannot start " + command.front() + '\n';

  const pid_t child = fork();
  if (child < 0) throw std::system_error(errno, std::generic_category(), "cannot start a process");
  if (child > 0) return child;
  // Other threads may hold locks, so from here on there are only system calls.
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  dup2(open(log.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666), STDOUT_FILENO);
  dup2(STDOUT_FILENO, STDERR_FILENO);
  execvp(arguments.front(), arguments.data());
  [[maybe_unused]] const auto written = write(STDERR_FILENO, complaint.data(), complaint.size());
  _exit(not_found);
}

/// The wait status, unless `gives_up` comes true first.
template <class Condition>
std::optional<int> await(pid_t child, Condition gives_up) {
  int status = 0;
  while (waitpid(child, &status, WNOHANG) == 0) {
    if (gives_up()) return std::nullopt;
    std::this_thread::sleep_for(std::chrono::milliseconds(4));
  }
  return status;
}

}  // namespace

ChildStatus run_child(std::vector<std::string> command, const std::string& log, double seconds) {
  const Stopwatch running;
  const pid_t child = start(command, log);
  if (const auto status =
          await(child, [&] { return stop_requested() || running.seconds() > seconds; })) {
    if (WIFEXITED(*status)) return {ChildStatus::Kind::exited, WEXITSTATUS(*status)};
    return {ChildStatus::Kind::killed, WTERMSIG(*status)};
  }
  const ChildStatus ending{stop_requested() ? ChildStatus::Kind::interrupted
                                            : ChildStatus::Kind::timed_out};
  const Stopwatch ending_it;
  kill(child, SIGTERM);
  if (!await(child, [&] { return ending_it.seconds() > seconds_of_grace; })) {
    kill(-child, SIGKILL);
    await(child, [] { return false; });
  }
  return ending;
}

}  // namespace coopguard
