#include "support/child.hpp"

#include <fcntl.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <cmath>
#include <csignal>
#include <cstddef>
#include <cstdlib>
#include <mutex>
#include <optional>
#include <system_error>
#include <thread>

#include "support/stopwatch.hpp"
#include "support/text.hpp"

namespace coopguard {
namespace {

/// mpirun needs about two seconds to take its ranks down.
constexpr double seconds_of_grace = 5;
constexpr int not_found = 127;

/// For this process and all that it starts.
bool forbid_sockets() {
  std::array<sock_filter, 4> steps{{BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, nr)),
                                    BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_socket, 0, 1),
                                    BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EACCES),
                                    BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)}};
  const sock_fprog filter{steps.size(), steps.data()};
  return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
         prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) == 0;
}

/// Where a child's two streams are appended, and whether it may use the network.
struct Surroundings {
  std::string output;
  std::string errors;
  bool is_offline = false;
};

pid_t start(std::vector<std::string>& command, const Surroundings& surroundings) {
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
  constexpr int appending = O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC;
  dup2(open(surroundings.output.c_str(), appending, 0666), STDOUT_FILENO);
  dup2(open(surroundings.errors.c_str(), appending, 0666), STDERR_FILENO);
  const bool is_ready = !surroundings.is_offline || forbid_sockets();
  if (is_ready) execvp(arguments.front(), arguments.data());
  [[maybe_unused]] const auto written = write(STDERR_FILENO, complaint.data(), complaint.size());
  _exit(is_ready ? not_found : EXIT_FAILURE);
}

/// While there are scratch folders, a signal that would end the process waits until they are gone.
class Reprieve {
 public:
  void begin() {
    const std::scoped_lock lock(mutex_);
    if (folders_++ == 0) replace_handlers(SIG_DFL, note);
  }

  void end() {
    const std::scoped_lock lock(mutex_);
    if (--folders_ > 0) return;
    replace_handlers(note, SIG_DFL);
    if (signalled != 0) raise(signalled);
  }

  static inline std::atomic<int> signalled = 0;

 private:
  static void note(int signal) { signalled = signal; }

  static void replace_handlers(void (*from)(int), void (*to)(int)) {
    for (const int signal : {SIGTERM, SIGINT, SIGHUP}) {
      struct sigaction action {};
      if (sigaction(signal, nullptr, &action) == 0 && action.sa_handler == from)
        std::signal(signal, to);
    }
  }

  std::mutex mutex_;
  std::size_t folders_ = 0;
} reprieve;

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

ChildStatus run_in(const Surroundings& surroundings, std::vector<std::string>& command,
                   double seconds, const std::function<bool()>& stop_requested) {
  const Stopwatch running;
  const pid_t child = start(command, surroundings);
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

}  // namespace

ChildStatus run_child(std::vector<std::string> command, const std::string& log, double seconds,
                      const std::function<bool()>& stop_requested) {
  return run_in({log, log}, command, seconds, stop_requested);
}

Printed run_tool(std::vector<std::string> command) {
  const ScratchFolder folder;
  const Surroundings surroundings{folder.path() / "output", folder.path() / "errors", true};
  const ChildStatus ending =
      run_in(surroundings, command, HUGE_VAL, [] { return Reprieve::signalled != 0; });
  const bool has_exited = ending.kind == ChildStatus::Kind::exited;
  return {has_exited && ending.code == not_found, has_exited && ending.code == 0,
          read_bytes(surroundings.output), read_bytes(surroundings.errors)};
}

ScratchFolder::ScratchFolder() {
  std::string name = std::filesystem::temp_directory_path() / "coopguard-XXXXXX";
  if (mkdtemp(name.data()) == nullptr)
    throw std::system_error(errno, std::generic_category(), "cannot make " + name);
  path_ = name;
  reprieve.begin();
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
  reprieve.end();
}

}  // namespace coopguard
