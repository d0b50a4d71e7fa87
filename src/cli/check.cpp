#include <fmt/format.h>

#include <cerrno>
#include <filesystem>

#include "check/hunt.hpp"
#include "cli/algorithm_registry.hpp"
#include "cli/console.hpp"
#include "cli/fewest_options.hpp"
#include "cli/shared_options.hpp"
#include "cli/status_line.hpp"
#include "cli/tracing.hpp"
#include "formats/numbers.hpp"
#include "formats/writers.hpp"
#include "host/launch.hpp"
#include "render/replay_page.hpp"
#include "support/atomic_file.hpp"
#include "support/stopwatch.hpp"

namespace coopguard {
namespace {

constexpr const char* usual_folder = "counterexample";

/// As one word of a shell's command.
std::string for_a_shell(const std::string& text) {
  if (text.find_first_not_of(
          "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./,=") == text.npos)
    return text;
  std::string quoted = "'";
  for (const char letter : text) quoted += letter == '\'' ? R"('\'')" : std::string(1, letter);
  return quoted + "'";
}

/// Where two runs differ, it is both.
std::vector<std::string> commands_for(const Counterexample& found, const std::string& polygon) {
  const RunOptions& options = found.options;
  const Fault::Kind kind = found.fault.kind;
  const auto [x, y] = to_fractions(options.start);
  std::string run = fmt::format("{} run {} --algorithm {} --start {},{} --agents {}",
                                for_a_shell(program_invocation_name),
                                for_a_shell(polygon.starts_with('-') ? "./" + polygon : polygon),
                                for_a_shell(options.algorithm), x, y, options.agents);
  if (options.id_seed) run += fmt::format(" --id-seed {}", *options.id_seed);
  if (options.seed != 0) run += fmt::format(" --seed {}", options.seed);
  if (!options.parameters.empty()) run += " --parameters " + for_a_shell(options.parameters);
  if (kind == Fault::Kind::endless)
    run += fmt::format(" --max-rounds {}", options.max_rounds.value());
  if (kind == Fault::Kind::sleep) return {run, run + " --no-sleep"};
  if (kind == Fault::Kind::hosts)
    return {run, fmt::format("mpirun --oversubscribe -np {} {}", Examiner::split_hosts + 1, run)};
  return {run};
}

/// With all agents watched, and the fault at its end.
std::string trace_of(const Counterexample& found, const std::string& polygon) {
  constexpr std::uint64_t most_rounds = 20'000;
  RunOptions options = found.options;
  options.watch = "all";
  options.max_rounds = std::min(*options.max_rounds, most_rounds);
  std::string trace;
  TraceWriter writer = trace_writer({found.file.gallery, {}}, polygon, options,
                                    [&](std::string_view text) { trace += text; });
  LocalExchange exchange(find_registered_program);
  std::optional<FailurePlace> place = found.fault.place;
  try {
    const RunRecord record =
        emulate(found.file.gallery, options, exchange,
                {.on_round = [&](const RoundRecord& round) { writer.add(round); }});
    writer.close(record);
    if (!place) place = {record.total.rounds, std::nullopt};
  } catch (const std::runtime_error&) {
    writer.flush();
  }
  writer.fail(place.value_or(FailurePlace()), found.fault.what);
  return trace;
}

void report(const HuntResult& result, const std::filesystem::path& folder) {
  const Counterexample& found = *result.counterexample;
  const Polygon& polygon = found.file.gallery.polygon();
  const std::string path = folder / "counterexample.wkt";
  print_row("FAILED", found.fault.what);
  print_row("polygon", fmt::format("{}: {}, {}; found with {}", path,
                                   counted(vertex_count(polygon), "vertex", "vertices"),
                                   counted(hole_count(polygon), "hole"),
                                   counted(result.first_vertices, "vertex", "vertices")));
  std::string script;
  for (const std::string& command : commands_for(found, path)) {
    print_row(script.empty() ? "repeat" : "against", command);
    script += command + '\n';
  }
  std::error_code reported_later;
  std::filesystem::create_directories(folder, reported_later);
  const std::string trace = trace_of(found, path);
  AtomicFile(path).write(to_wkt(polygon) + '\n');
  AtomicFile(folder / "repeat.sh").write(script);
  AtomicFile(folder / "counterexample.trace").write(trace);
  AtomicFile(folder / "counterexample.html").write(replay_page(read_trace(trace)));
  print_row("replay", (folder / "counterexample.html").string());
}

Exit check(const Arguments& arguments, const Launch& launch) {
  const Stopwatch stopwatch;
  const CatalogEntry& algorithm = algorithm_argument(arguments);
  const std::string folder = arguments.text(flag::out).value_or(usual_folder);
  std::error_code absent;
  if (std::filesystem::exists(folder, absent) && !std::filesystem::is_directory(folder, absent))
    throw InputError(fmt::format("--out: {} is no directory", folder));
  constexpr std::size_t most_polygons = 1'000'000;
  const Hunt asked{arguments.count(flag::polygons, 0, most_polygons).value_or(Hunt::usual_polygons),
                   arguments.count(flag::seed).value_or(0),
                   parameters_argument(arguments, algorithm).settings(),
                   arguments.count(flag::max_rounds, 1)};
  const HuntResult result = [&] {
    StatusLine line(launch.task.is_launched);
    return hunt(Examiner(algorithm, find_registered_program), asked, [&](double share) {
      if (line.is_due()) line.draw(share, "checking");
    });
  }();
  print_row("algorithm",
            fmt::format("{}: {} on {}, in {:.1f} s", algorithm.name, counted(result.runs, "run"),
                        counted(result.polygons, "polygon"), stopwatch.seconds()));
  if (!result.counterexample) {
    print_row(
        "passed",
        "all ended with verified guards within its bound, alike without sleep and on more hosts");
    return Exit::done;
  }
  report(result, folder);
  return Exit::not_verified;
}

}  // namespace

Command check_command() {
  return {
      "check",
      "Hunt for a small polygon on which an algorithm fails",
      {algorithm_parameter(),
       perception_parameter(),
       {flag::parameters, "NAME=N,...", "As for run"},
       {flag::polygons, "N",
        fmt::format("How many seeded polygons to try; by default {}", Hunt::usual_polygons)},
       {flag::seed, "S", "Try other polygons; by default 0"},
       {flag::max_rounds, "N", "A run that takes more is a fault; by default it grows as n cubed"},
       {flag::out, "DIRECTORY",
        fmt::format("For the polygon, its trace and its replay; by default {}", usual_folder)}},
      "If it finds one, the exit status is 1. Example:\n  coopguard check --algorithm waves "
      "--polygons 1000",
      check};
}

}  // namespace coopguard
