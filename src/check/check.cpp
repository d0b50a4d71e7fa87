#include "check/check.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <filesystem>

#include "check/fresh_process.hpp"
#include "formats/writers.hpp"
#include "library/caller.hpp"
#include "library/tracing.hpp"
#include "model/settings.hpp"
#include "options/named_files.hpp"
#include "render/replay_page.hpp"
#include "results/schedule_file.hpp"
#include "support/atomic_file.hpp"

namespace coopguard {

static_assert(Hunt::usual_polygons == 300);

template <>
std::span<const Option<CheckOptions>> options_of() {
  static constexpr auto table = option_table(
      option<&CheckOptions::polygons>({.key = "polygons",
                                       .value = "N",
                                       .help = "How many seeded polygons to try; by default 300",
                                       .most = 1'000'000}),
      option<&CheckOptions::seed>(
          {.key = "seed", .value = "S", .help = "Try other polygons; by default 0"}),
      option<&CheckOptions::max_rounds>(
          {.key = "max_rounds",
           .value = "N",
           .help = "A run that takes more is a fault; by default it grows as n cubed",
           .least = 1}),
      option<&CheckOptions::out>(
          {.key = "out",
           .value = "DIRECTORY",
           .help = "For the polygon, its trace and its replay; by default counterexample"}));
  return table;
}

namespace {

/// As one word of a shell's command.
std::string for_a_shell(const std::string& text) {
  if (text.find_first_not_of(
          "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./,=") == text.npos)
    return text;
  std::string quoted = "'";
  for (const char letter : text) quoted += letter == '\'' ? R"('\'')" : std::string(1, letter);
  return quoted + "'";
}

/// The options that give that run, with no limit on its rounds.
RunOptions options_for(const PolygonFile& file, const RunSetup& setup,
                       const Parameters& parameters) {
  return {.algorithm = setup.algorithm,
          .start = file.frame.to_file(setup.start),
          .agents = setup.agents,
          .id_seed = setup.id_seed,
          .seed = setup.seed,
          .parameters = split_settings(parameters.settings())};
}

std::string schedule_of(const Counterexample& found, RunOptions options) {
  options.agents = found.setup.agents;
  options.id_seed = found.setup.id_seed;
  ScheduleWriter writer(found.file, options, found.setup);
  for (const auto& [round, turns] : *found.setup.adversary.schedule) writer.add(round, turns);
  return writer.text();
}

std::vector<std::string> commands_for(const Counterexample& found, RunOptions options,
                                      const std::string& polygon) {
  const auto command = [&] {
    std::string text =
        fmt::format("{} run {}", for_a_shell(program_invocation_name),
                    for_a_shell(polygon.starts_with('-') ? "./" + polygon : polygon));
    for (const std::string& word : flags_of(options)) text += ' ' + for_a_shell(word);
    return text;
  };
  const Fault::Kind kind = found.fault.kind;
  if (kind == Fault::Kind::endless) options.max_rounds = found.setup.max_rounds;
  const std::string plain = command();
  if (!found.fault.is_a_difference()) return {plain};
  if (kind == Fault::Kind::hosts)
    return {plain,
            fmt::format("mpirun --oversubscribe -np {} {}", Examiner::split_hosts + 1, plain)};
  if (kind == Fault::Kind::processes) {
    std::vector<std::string> commands{plain};
    for (const RunOptions& part :
         parted_at(options, found.fault.place->round, polygon + ".checkpoint")) {
      options = part;
      commands.push_back(command());
    }
    return commands;
  }
  options.sleep = kind != Fault::Kind::sleep;
  if (kind == Fault::Kind::engine) options.engine = Engine::reference;
  return {plain, command()};
}

/// With all agents watched, and the fault at its end.
std::string trace_of(const Counterexample& found, RunOptions options, const std::string& polygon,
                     const AlgorithmList& algorithms) {
  constexpr std::uint64_t most_rounds = 20'000;
  options.watch.all = true;
  options.max_rounds = std::min(*found.setup.max_rounds, most_rounds);
  const RunPlan plan = RunPlan::of(found.file, algorithms, options);
  std::string trace;
  TraceWriter writer = trace_writer(plan, title_of(found.file, polygon),
                                    [&](std::string_view text) { trace += text; });
  LocalExchange exchange(algorithms.lookup());
  std::optional<FailurePlace> place = found.fault.place;
  try {
    const RunRecord record =
        emulate_in(options.engine, found.file.gallery, plan.setup, exchange,
                   {.on_round = [&](const RoundRecord& round) { writer.add(round); }});
    writer.close(record);
    if (!place) place = {record.total.rounds, std::nullopt};
  } catch (const std::runtime_error&) {
    writer.flush();
  }
  writer.fail(place.value_or(FailurePlace()), found.fault.what);
  return trace;
}

}  // namespace

CheckReport check(const RunOptions& run, const CheckOptions& options, const Context& context) {
  const std::filesystem::path folder = options.out;
  std::error_code reported_later;
  if (std::filesystem::exists(folder, reported_later) &&
      !std::filesystem::is_directory(folder, reported_later))
    throw InputError(fmt::format("--out: {} is no directory", options.out));

  if (reads_its_starts(run))
    throw InputError("--starts: check tries many polygons, so it takes only scattered");

  const AlgorithmList algorithms(context);
  const CatalogEntry& algorithm = algorithms.chosen_by(run);
  const Parameters parameters = algorithms.parameters_in(run);
  const auto can_be_moved = [&](const PolygonFile& file, const RunSetup& setup,
                                std::uint64_t round) {
    RunOptions same = options_for(file, setup, parameters);
    same.max_rounds = setup.max_rounds;
    return ends_alike_if_parted(file.gallery.polygon(), same, round);
  };
  const Hunt asked{.polygons = options.polygons,
                   .seed = options.seed,
                   .parameters = {parameters.values().begin(), parameters.values().end()},
                   .max_rounds = options.max_rounds,
                   .adversary = run,
                   .can_be_moved = can_be_moved};
  ProgressTeller teller(context);
  CheckReport report{std::string(algorithm.name),
                     hunt(Examiner(algorithm, algorithms.lookup()), asked, [&](double share) {
                       if (teller.is_due()) teller.tell({share, "checking"});
                     })};
  if (!report.result.counterexample) return report;

  const Counterexample& found = *report.result.counterexample;
  report.polygon = folder / "counterexample.wkt";
  report.replay = folder / "counterexample.html";
  std::filesystem::create_directories(folder, reported_later);
  RunOptions repeated = options_for(found.file, found.setup, parameters);
  if (found.setup.adversary.schedule) {
    repeated.schedule = report.schedule = folder / "counterexample.schedule";
    AtomicFile(report.schedule).write(schedule_of(found, report.result.adversary));
  }
  report.commands = commands_for(found, repeated, report.polygon);
  std::string script;
  for (const std::string& command : report.commands) script += command + '\n';
  const std::string trace = trace_of(found, repeated, report.polygon, algorithms);
  AtomicFile(report.polygon).write(to_wkt(found.file.gallery.polygon()) + '\n');
  AtomicFile(folder / "repeat.sh").write(script);
  AtomicFile(folder / "counterexample.trace").write(trace);
  AtomicFile(report.replay).write(replay_page(read_trace(trace)));
  return report;
}

}  // namespace coopguard
