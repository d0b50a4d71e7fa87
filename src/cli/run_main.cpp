#include <array>
#include <csignal>
#include <new>

#include "cli/command_line.hpp"
#include "cli/console.hpp"
#include "cli/unconnected_copies.hpp"
#include "coopguard/cli/main.hpp"
#include "host/launch/launch.hpp"
#include "library/algorithm_list.hpp"
#include "support/atomic_file.hpp"
#include "support/forwarding.hpp"
#include "support/signals.hpp"

namespace coopguard {

namespace {

std::vector<Command> all_commands(const Context& context) {
  std::vector<Command> commands{run_command(context),     solve_command(),  verify_command(),
                                inspect_command(context), look_command(),   generate_command(),
                                convert_command(),        render_command(), sweep_command(),
                                check_command(context)};
  for (Command& command : commands)
    command.parameters.emplace_back(flag::error_file, "FILE",
                                    "If it ends with an error, also write the message there");
  return commands;
}

Exit coordinate(int argc, const char* const* argv, const Session& session) {
  std::optional<AtomicFile> error_file;
  const auto fail = [&](Exit status, const std::string& why) {
    notify(why);
    try {
      if (error_file) error_file->write(why + '\n');
    } catch (const InputError& error) {
      notify(error.what());
    }
    return status;
  };
  try {
    const std::vector<Command> commands = all_commands(session.context);
    const std::optional<Invocation> invocation = parse_command_line(commands, argc, argv);
    if (invocation && is_unconnected_copy(invocation->command->name, session.launch))
      return Exit::bad_input;
    if (const auto path =
            invocation ? invocation->arguments.text(flag::error_file) : std::nullopt) {
      if (std::error_code unknown; std::filesystem::exists(*path, unknown))
        throw InputError("--error-file: " + *path + " exists already");
      error_file.emplace(*path);
    }
    const Exit status =
        invocation ? invocation->command->execute(invocation->arguments, session) : Exit::done;
    flush_standard_output();
    return status;
  } catch (const InputError& error) {
    return fail(Exit::bad_input, error.what());
  } catch (const std::bad_alloc&) {
    return fail(Exit::failed, "out of memory");
  } catch (const std::exception& error) {
    return fail(Exit::failed, error.what());
  }
}

}  // namespace

// Only the coordinator reads the command line, so no agent's rank opens the polygon, and each
// message is printed once.
int detail::run_main(int argc, const char* const* argv, std::span<const AddedAlgorithm> added) {
  // A limit on file size is then an error to report, like a full disk.
  std::signal(SIGXFSZ, SIG_IGN);

  const Context context{.algorithms = {added.begin(), added.end()},
                        .on_notice = notify,
                        .stop_requested = stop_requested};
  ProgramLookup find_program;
  try {
    find_program = AlgorithmList(context).lookup();
  } catch (const InputError& error) {
    notify(error.what());
    return static_cast<int>(Exit::bad_input);
  }
  // With no arguments it may be a host that was started beside a coordinator.
  const bool needs_ranks = argc == 1 || std::string_view(argv[1]) == "run";
  return launch(find_program, needs_ranks, [&](const Launch& started) {
    const Exit status = coordinate(argc, argv, {started, context});
    if (status != Exit::done) await_forwarding();
    return static_cast<int>(status);
  });
}

}  // namespace coopguard
