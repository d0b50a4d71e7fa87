#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/result_files.hpp"
#include "cli/run_summary.hpp"
#include "cli/shared_options.hpp"
#include "cli/status_line.hpp"
#include "host/launch/launch.hpp"
#include "library/adversary_plan.hpp"
#include "library/one_thread.hpp"
#include "library/reports.hpp"
#include "options/named_files.hpp"
#include "results/json_output.hpp"
#include "support/signals.hpp"

namespace coopguard {

namespace {

Exit report_stop(const RunReport& report) {
  const std::uint64_t rounds = report.record.total.rounds;
  const bool kept = report.checkpoint_round == rounds;
  const bool is_at_limit = report.options.max_rounds && rounds >= *report.options.max_rounds;
  notify(fmt::format("stopped by {} after {}, before the agents had finished{}",
                     is_at_limit ? "--max-rounds" : "a signal", counted(rounds, "round"),
                     kept ? "; --resume goes on from there" : ""));
  // A job that is requeued on `stopped` would otherwise repeat the same rounds for ever.
  return !report.options.checkpoint.empty() && !kept ? Exit::bad_input : Exit::stopped;
}

/// The library cannot tell the default from a choice, and takes the engine that a run needs.
void require_a_fit_engine(const Arguments& arguments, const RunOptions& options,
                          const Context& context) {
  if (options.engine != Engine::fast || !arguments.has(flag::engine)) return;
  const AlgorithmList algorithms(context);
  const CatalogEntry& algorithm = algorithms.chosen_by(options);
  if (adversaries_in(options) != Adversaries{} || !options.schedule.empty())
    throw InputError(
        "--engine fast has no adversary: its shortcuts rest on all agents acting in every round; "
        "leave the flag out");
  if (algorithm.program->lights_stay || algorithm.program->ends_in_silence)
    throw InputError(
        fmt::format("--engine fast cannot run {}, whose lights stay or which ends in silence; "
                    "leave the flag out",
                    algorithm.name));
}

Exit run_agents(const Arguments& arguments, const Session& session) {
  const auto given = arguments.options<RunOptions>();
  const RunOptions options = session.launch.may_use_threads ? given : on_one_thread(given);
  require_possible(options, session.context);
  require_a_fit_engine(arguments, options, session.context);
  const ResultFiles out(arguments, inputs_of(options), options);
  const Floor floor = floor_argument(arguments);

  stop_on_signals();
  const RunReport report = with_status_line(session.context, [&](const Context& context) {
    return report_of_run(floor, options, context, session.launch.exchange, session.launch.ranks);
  });

  const PolygonFile& file = floor.data();
  if (!out.replace_summary())
    print_summary(file, AlgorithmList(session.context).chosen_by(options), report);
  out.write([&] { return result_json(file, report); }, report.record.guards, file.frame);
  if (!report.record.finished) return report_stop(report);
  return report.verdict.verified() ? Exit::done : Exit::not_verified;
}

}  // namespace

Command run_command(const Context& context) {
  return {
      "run", "Let agents explore and guard a polygon, and verify the guards",
      reading_a_polygon(run_parameters(context) +
                        ParameterList{json_parameter(), result_parameter(), guards_parameter()}),
      "Rank 0 holds the polygon, and the other ranks share the agents. Examples:\n"
      "  coopguard run plan.wkt --out result.json\n"
      "  mpirun --oversubscribe -np \"$(coopguard inspect plan.wkt --ranks)\" coopguard run "
      "plan.wkt",
      run_agents};
}

}  // namespace coopguard
