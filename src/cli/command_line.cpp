// The only file that includes CLI11, which is slow to compile.

#include "cli/command_line.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <filesystem>
#include <numeric>

#include "support/text.hpp"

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
    "  1  the guards do not cover the polygon, or are not connected; check found a fault\n"
    "  2  bad usage or bad input\n"
    "  3  a model violation, or the algorithm could not finish\n"
    "  4  stopped early, by --max-rounds or a signal";

void declare(CLI::App& app, const Command& command, Arguments& arguments) {
  CLI::App* subcommand =
      app.add_subcommand(command.name, command.summary)->footer(command.footer)->allow_extras();
  for (const Parameter& parameter : command.parameters) {
    const auto store = [&](const std::string& value) { arguments.set(parameter.name, value); };
    const std::string& name = parameter.name;
    const bool positional = !name.starts_with('-');
    if (!positional && parameter.value.empty()) {
      subcommand->add_flag_callback(
          name, [store] { store(""); }, parameter.help);
      continue;
    }
    CLI::Option* option = subcommand->add_option_function<std::string>(name, store, parameter.help);
    option->type_name(parameter.value)->required(positional || parameter.required);
    if (parameter.may_be_repeated) option->delimiter(';')->join(';');
    if (!parameter.choices.empty()) option->check(CLI::IsMember(parameter.choices).description(""));
  }
}

/// The fewest letters to add, drop, change or swap with a neighbour.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> least(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  std::iota(least[0].begin(), least[0].end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    least[i][0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      least[i][j] = std::min({least[i - 1][j] + 1, least[i][j - 1] + 1,
                              least[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        least[i][j] = std::min(least[i][j], least[i - 2][j - 2] + 1);
    }
  }
  return least.back().back();
}

/// "; did you mean ...?", if one of the names is near.
std::string suggestion(std::string_view given, const std::vector<std::string_view>& names) {
  const auto distance = [&](std::string_view name) {
    return given.size() > 3 && name.starts_with(given) ? 1 : edit_distance(given, name);
  };
  const std::string_view nearest = *std::ranges::min_element(names, {}, distance);
  return distance(nearest) <= std::max<std::size_t>(1, nearest.size() / 4)
             ? fmt::format("; did you mean {}?", nearest)
             : "";
}

/// About the first word that the command line has no use for. Empty if there is none.
std::string complaint_about_extras(const CLI::App& app, std::span<const Command> commands) {
  std::vector<std::string> extras = app.remaining(/*recurse=*/true);
  std::erase(extras, "--");
  if (extras.empty()) return "";
  const std::string_view word = extras.front();
  const auto command = std::ranges::find_if(
      commands, [&](const Command& each) { return app.got_subcommand(each.name); });
  std::vector<std::string_view> names;
  if (command == commands.end()) {
    for (const Command& each : commands) names.push_back(each.name);
    return fmt::format("there is no command {}{}", excerpt(word), suggestion(word, names));
  }
  if (!word.starts_with('-')) return fmt::format("{} is one argument too many", excerpt(word));
  for (const Parameter& parameter : command->parameters) names.push_back(parameter.name);
  const std::string_view name = word.substr(0, word.find('='));
  return fmt::format("{} has no option {}{}", command->name, excerpt(name),
                     suggestion(name, names));
}

}  // namespace

std::optional<Invocation> parse_command_line(std::span<const Command> commands, int argc,
                                             const char* const* argv) {
  CLI::App app(description, std::filesystem::path(argv[0]).filename());
  app.footer(exit_statuses)->require_subcommand(0, 1)->allow_extras();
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
  std::vector<const char*> words(argv, argv + argc);
  if (argc > 1 && words[1] == std::string_view("help")) {
    words.erase(words.begin() + 1);
    words.push_back("--help");
  }
  std::string complaint;
  try {
    app.parse(argc, words.data());
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    complaint = error.what();
  }
  // A misspelt word is the likelier cause of anything else that is wrong.
  if (std::string extra = complaint_about_extras(app, commands); !extra.empty())
    complaint = std::move(extra);
  if (!complaint.empty()) throw usage_error(complaint);
  for (const Command& command : commands) {
    if (app.got_subcommand(command.name)) return Invocation{&command, arguments};
  }
  throw usage_error("a command is required");
}

}  // namespace coopguard
