// The only file that includes CLI11, which is slow to compile.

#include "cli/command_line.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <filesystem>

#include "support/input_error.hpp"

namespace coopguard {
namespace {

constexpr const char* description =
    "Agents explore a polygon that they do not know, and end as connected guards that see all of "
    "it.\n"
    "An MPI emulator of \"Guarding Polygons with Holes\" by John Augustine and Srikkanth "
    "Ramachandran.\n";

constexpr const char* exit_statuses =
    "Exit status:\n"
    "  0  done, and verified\n"
    "  1  the guards do not cover the polygon, or are not connected\n"
    "  2  bad usage or bad input\n"
    "  3  a model violation, or the algorithm could not finish\n"
    "  4  stopped early, by --max-rounds or a signal";

void declare(CLI::App& app, const Command& command, Arguments& arguments) {
  CLI::App* subcommand = app.add_subcommand(command.name, command.summary)->footer(command.footer);
  for (const Parameter& parameter : command.parameters) {
    const auto store = [&](const std::string& value) { arguments.set(parameter.name, value); };
    const std::string name(parameter.name.text);
    const bool positional = !name.starts_with('-');
    if (!positional && parameter.value.empty()) {
      subcommand->add_flag_callback(
          name, [store] { store(""); }, parameter.help);
      continue;
    }
    CLI::Option* option = subcommand->add_option_function<std::string>(name, store, parameter.help);
    option->type_name(parameter.value)->required(positional || parameter.required);
    if (!parameter.choices.empty()) option->check(CLI::IsMember(parameter.choices).description(""));
  }
}

}  // namespace

std::optional<Invocation> parse_command_line(std::span<const Command> commands, int argc,
                                             const char* const* argv) {
  CLI::App app(description, std::filesystem::path(argv[0]).filename());
  app.footer(exit_statuses)->require_subcommand(0, 1);
  app.set_version_flag("--version", "coopguard " COOPGUARD_VERSION);
  app.get_formatter()->column_width(26);
  app.get_formatter()->label("REQUIRED", "");
  Arguments arguments;
  for (const Command& command : commands) declare(app, command, arguments);

  const auto usage_error = [&](std::string_view why) {
    const std::string scope =
        app.get_subcommands().empty() ? "" : app.get_subcommands().front()->get_name() + " ";
    return InputError(fmt::format("{} (see {} {}--help)", why, app.get_name(), scope));
  };
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw usage_error(error.what());
  }
  for (const Command& command : commands) {
    if (app.got_subcommand(command.name)) return Invocation{&command, arguments};
  }
  throw usage_error("a command is required");
}

}  // namespace coopguard
