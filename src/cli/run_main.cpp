#include <array>
#include <csignal>
#include <new>

#include "cli/algorithm_registry.hpp"
#include "cli/command_line.hpp"
#include "cli/console.hpp"
#include "cli/unconnected_copies.hpp"
#include "host/launch.hpp"
#include "support/atomic_file.hpp"
#include "support/forwarding.hpp"
#include "support/input_error.hpp"

namespace coopguard {
namespace {

Exit coordinate(int argc, const char* const* argv, const Launch& launch) {
  try {
    const std::array commands{run_command(),     solve_command(),  verify_command(),
                              inspect_command(), look_command(),   generate_command(),
                              convert_command(), render_command(), sweep_command(),
                              check_command()};
    const std::optional<Invocation> invocation = parse_command_line(commands, argc, argv);
    if (invocation && is_unconnected_copy(invocation->command->name, launch))
      return Exit::bad_input;
    const Exit status =
        invocation ? invocation->command->execute(invocation->arguments, launch) : Exit::done;
    flush_standard_output();
    return status;
  } catch (const InputError& error) {
    notify(error.what());
    return Exit::bad_input;
  } catch (const std::bad_alloc&) {
    notify("out of memory");
    return Exit::failed;
  } catch (const std::exception& error) {
    notify(error.what());
    return Exit::failed;
  }
}

}  // namespace

// Only the coordinator reads the command line, so no agent's rank opens the polygon, and each
// message is printed once.
int detail::run_main(int argc, const char* const* argv, std::span<const AddedAlgorithm> added) {
  // A limit on file size is then an error to report, like a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    register_algorithms(added);
  } catch (const InputError& error) {
    notify(error.what());
    return static_cast<int>(Exit::bad_input);
  }
  // With no arguments it may be a host that was started beside a coordinator.
  const bool needs_ranks = argc == 1 || std::string_view(argv[1]) == "run";
  return launch(find_registered_program, needs_ranks, [&](const Launch& started) {
    const Exit status = coordinate(argc, argv, started);
    if (status != Exit::done) await_forwarding();
    return static_cast<int>(status);
  });
}

}  // namespace coopguard
