#include <fmt/format.h>

#include <algorithm>

#include "cli/algorithm_registry.hpp"
#include "cli/checkpoints.hpp"
#include "cli/console.hpp"
#include "cli/counterexample.hpp"
#include "cli/fewest_options.hpp"
#include "cli/result_files.hpp"
#include "cli/run_flags.hpp"
#include "cli/run_summary.hpp"
#include "cli/shared_options.hpp"
#include "cli/status_line.hpp"
#include "cli/tracing.hpp"
#include "engine/emulate.hpp"
#include "engine/fleet.hpp"
#include "guarding/fewest/bounds/lower_bound.hpp"
#include "host/launch.hpp"
#include "results/json_output.hpp"
#include "support/environment.hpp"
#include "support/input_error.hpp"
#include "support/parallel.hpp"
#include "support/signals.hpp"

namespace coopguard {
namespace {

std::size_t fleet_size(std::optional<std::size_t> asked, const CatalogEntry& algorithm,
                       const Polygon& polygon, std::size_t ranks, bool fewest) {
  const std::size_t needed = algorithm.default_agents(vertex_count(polygon), hole_count(polygon));
  if (needed == 0 || needed > max_agents)
    throw InputError(fmt::format("{} asks for {} agents, and a run has from 1 to {}",
                                 algorithm.name, needed, max_agents));
  if (!asked) return std::max(needed, ranks - 1);
  if (*asked < needed && !(fewest && algorithm.explores_alone)) {
    throw InputError(fmt::format("--agents: {} is too few; {} needs {} for {} and {}", *asked,
                                 algorithm.name, needed,
                                 counted(vertex_count(polygon), "vertex", "vertices"),
                                 counted(hole_count(polygon), "hole")));
  }
  return *asked;
}

/// Estimates how far a run has come. Where it cannot, or has been proved wrong, it shows no bar.
class ProgressLine {
 public:
  ProgressLine(const CatalogEntry& algorithm, const Polygon& polygon, bool resumes,
               const Launch& launch)
      : algorithm_(algorithm),
        triangles_(static_cast<double>(triangle_count(polygon))),
        resumes_(resumes),
        line_(launch.task.is_launched) {}

  void update(const Progress& progress) {
    const bool is_building =
        !algorithm_.phase_of_a_triangle.empty() && progress.phase == algorithm_.phase_of_a_triangle;
    if (is_building && !was_building_) ++built_;
    was_building_ = is_building;
    if (!line_.is_due()) return;
    const std::string text =
        fmt::format("{}: round {}, {}", progress.phase, with_commas(progress.rounds),
                    counted(progress.broadcasts, "broadcast"));
    const double rounds = algorithm_.usual_rounds_per_triangle * triangles_;
    const double share = rounds > 0 ? static_cast<double>(progress.rounds) / rounds
                         : resumes_ ? 0
                                    : built_ / triangles_;
    share > 0 && share < 1 ? line_.draw(share, text) : line_.draw(text);
  }

 private:
  const CatalogEntry& algorithm_;
  double triangles_;
  bool resumes_;
  StatusLine line_;
  double built_ = 0;
  bool was_building_ = false;
};

/// With a progress bar, and the trace and the checkpoints that were asked for.
RunRecord emulate_in_view(const PolygonFile& file, const CatalogEntry& algorithm,
                          const RunOptions& options, const Launch& launch, const std::string& path,
                          const ResultFiles& out, Checkpoints& checkpoints) {
  std::optional<AppendFile> trace;
  std::optional<TraceWriter> writer;
  if (out.trace()) {
    trace = checkpoints.open_trace(out.trace()->path());
    writer = trace_writer(
        file, path, options, [&](std::string_view text) { trace->append(text); },
        checkpoints.resumes());
  }
  const Checkpoints::TraceSecurer secure_trace = [&] {
    if (writer) writer->flush();
    return trace ? trace->secure() : std::nullopt;
  };
  ProgressLine line(algorithm, file.gallery.polygon(), checkpoints.resumes(), launch);
  Observers observers;
  observers.on_progress = [&](const Progress& progress, const Snapshotter& snapshot) {
    line.update(progress);
    checkpoints.keep_if_due(progress, snapshot, secure_trace);
    return !stop_requested();
  };
  observers.on_end = [&](const Progress& progress, const Snapshotter& snapshot) {
    checkpoints.keep(progress, snapshot, secure_trace);
  };

  stop_on_signals();
  try {
    Buffer snapshot = checkpoints.take_snapshot();
    return writer ? emulate_traced(*writer, file.gallery, options, launch.exchange, observers,
                                   std::move(snapshot))
                  : emulate(file.gallery, options, launch.exchange, observers, std::move(snapshot));
  } catch (const BadSnapshot& error) {
    throw InputError(fmt::format("{}: the checkpoint does not fit this run: {}",
                                 out.checkpoint()->path(), error.what()));
  } catch (const TooFewAgents& error) {
    throw InputError(fmt::format("--agents: {} is too few; {} found that it needs {}",
                                 options.agents, algorithm.name, error.needed()));
  } catch (const RunFailure& failure) {
    if (failure.rule() || !algorithm.cuts_channels) throw;
    throw keep_counterexample(file.gallery.polygon(), failure.what());
  }
}

Exit report_stop(const RunRecord& record, const ResultFiles& out, const Checkpoints& checkpoints) {
  const bool kept = checkpoints.kept_round() == record.total.rounds;
  notify(fmt::format("stopped by {} after {}, before the agents had finished{}",
                     stop_requested() ? "a signal" : "--max-rounds",
                     counted(record.total.rounds, "round"),
                     kept ? "; --resume goes on from there" : ""));
  // A job that is requeued on `stopped` would otherwise repeat the same rounds for ever.
  return out.checkpoint() && !kept ? Exit::bad_input : Exit::stopped;
}

std::vector<Channel> channels_in(const RunRecord& record) {
  std::vector<Channel> channels;
  for (const Annotation& note : record.channels)
    channels.push_back(Channel::from_points(note.detail, note.points));
  return channels;
}

Exit run(const Arguments& arguments, const Launch& launch) {
  const Stopwatch since_start;
  const std::string& path = arguments.required(operand::polygon);
  RunOptions options = run_options_argument(arguments);
  apply_threads_argument(arguments, launch);
  const CatalogEntry& algorithm = *find_registered(options.algorithm);
  const std::optional<fewest::Request> search =
      fewest_request({algorithm.program->parameters, options.parameters});
  const ResultFiles out(arguments);
  Checkpoints checkpoints(arguments, out.checkpoint(), since_start);

  const PolygonFile file = polygon_argument(arguments, hint_argument(arguments, flag::start));
  const Polygon& polygon = file.gallery.polygon();
  options.start = start_argument(arguments, file);
  const auto agents = arguments.has(flag::agents) ? std::optional(options.agents) : std::nullopt;
  options.agents = fleet_size(agents, algorithm, polygon, launch.ranks, search.has_value());
  if (!agents) options.agents = checkpoints.agents().value_or(options.agents);
  checkpoints.bind(file, algorithm, options, since_start.seconds());
  // A wrong ID is refused before the trace is opened.
  if (!options.watch.empty())
    Fleet(polygon, options.agents, options.id_seed, options.perception).named_in(options.watch);
  if (vertex_count(polygon) > algorithm.slow_above) {
    notify(
        fmt::format("{} makes {} broadcasts, so on over {} vertices it may take many minutes; "
                    "--simplify drops vertices",
                    algorithm.name, algorithm.broadcast_bound, with_commas(algorithm.slow_above)));
  }

  RunReport report;
  report.polygon = path;
  report.ranks = launch.ranks;
  report.threads = parallel::threads();
  report.guard_bound = algorithm.guard_bound(vertex_count(polygon), hole_count(polygon));
  report.options = options;

  report.record = emulate_in_view(file, algorithm, options, launch, path, out, checkpoints);
  report.channels = channels_in(report.record);

  // The bound is the observer's: no agent needs it.
  if (search && report.record.finished) {
    report.lower_bound = fewest::lower_bound(fewest::FineGallery(file.gallery), *search,
                                             report.record.guards.size());
  }

  const Stopwatch verifying;
  report.verdict = verify(file.gallery, report.record.guards);
  report.seconds.verify = verifying.seconds();
  report.coordinator_memory = peak_memory();
  checkpoints.account_for(report);

  if (!out.replace_summary()) print_summary(file, algorithm, report);
  out.write([&] { return result_json(file, report); }, report.record.guards, file.frame);
  if (!report.record.finished) return report_stop(report.record, out, checkpoints);
  return report.verdict.verified() ? Exit::done : Exit::not_verified;
}

}  // namespace

Command run_command() {
  return {"run", "Let agents explore and guard a polygon, and verify the guards",
          reading_a_polygon(with_run_options(
              {fewest_parameter(),
               effort_parameter(),
               json_parameter(),
               result_parameter(),
               guards_parameter(),
               threads_parameter(),
               {flag::trace, "FILE", "Record the run as it goes, for coopguard render"},
               {flag::checkpoint, "FILE",
                "Save the run from time to time, and when it ends or is stopped"},
               {flag::checkpoint_every, "SECONDS",
                fmt::format("By default {}", Checkpoints::usual_interval)},
               {flag::resume, "", "Go on from the checkpoint, on any number of ranks"}})),
          "Rank 0 holds the polygon, and the other ranks share the agents. Examples:\n"
          "  coopguard run plan.wkt --out result.json\n"
          "  mpirun --oversubscribe -np \"$(coopguard inspect plan.wkt --ranks)\" coopguard run "
          "plan.wkt",
          run};
}

}  // namespace coopguard
