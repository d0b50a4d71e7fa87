#include <fmt/format.h>

#include "algorithms/phases/deploy/choose_posts.hpp"
#include "guarding/fewest/bounds/lower_bound.hpp"
#include "library/adversary_plan.hpp"
#include "library/caller.hpp"
#include "library/checkpoints.hpp"
#include "library/judging.hpp"
#include "library/patience.hpp"
#include "library/reports.hpp"
#include "library/tracing.hpp"
#include "options/named_files.hpp"
#include "results/metrics.hpp"
#include "results/schedule_file.hpp"
#include "support/environment.hpp"
#include "support/long_step.hpp"
#include "support/output_files.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace coopguard {

namespace {

/// Estimates how far a run has come. Where it cannot, or has been proved wrong, it gives no share.
class ProgressEstimate {
 public:
  ProgressEstimate(const CatalogEntry& algorithm, const Polygon& polygon, bool resumes,
                   const Context& context)
      : algorithm_(algorithm),
        triangles_(static_cast<double>(triangle_count(polygon))),
        resumes_(resumes),
        teller_(context) {}

  void update(const RunProgress& progress) {
    const bool is_building =
        !algorithm_.phase_of_a_triangle.empty() && progress.phase == algorithm_.phase_of_a_triangle;
    if (is_building && !was_building_) ++built_;
    was_building_ = is_building;
    if (!teller_.is_due()) return;
    const std::string text =
        fmt::format("{}: round {}, {}", progress.phase, with_commas(progress.rounds),
                    counted(progress.broadcasts, "broadcast"));
    const double rounds = algorithm_.usual_rounds_per_triangle * triangles_;
    const double share = rounds > 0 ? static_cast<double>(progress.rounds) / rounds
                         : resumes_ ? 0
                                    : built_ / triangles_;
    teller_.tell({share > 0 && share < 1 ? std::optional(share) : std::nullopt, text});
  }

 private:
  const CatalogEntry& algorithm_;
  double triangles_;
  bool resumes_;
  ProgressTeller teller_;
  double built_ = 0;
  bool was_building_ = false;
};

/// With the progress, the trace and the checkpoints that were asked for.
RunRecord emulate_in_view(const RunPlan& plan, const Context& context, Exchange& exchange,
                          Checkpoints& checkpoints, Observers observers) {
  const Gallery& gallery = plan.file.gallery;
  std::optional<AppendFile> trace;
  std::optional<TraceWriter> writer;
  if (!plan.options.trace.empty()) {
    trace = checkpoints.open_trace(plan.options.trace);
    writer = trace_writer(
        plan, title_of(plan.file, plan.file.path),
        [&](std::string_view text) { trace->append(text); }, checkpoints.resumes());
  }
  const Checkpoints::TraceSecurer secure_trace = [&] {
    if (writer) writer->flush();
    return trace ? trace->secure() : std::nullopt;
  };

  ProgressEstimate estimate(plan.algorithm, gallery.polygon(), checkpoints.resumes(), context);

  const Patience patience(plan, context);
  StopRequest stop([&] { return stop_requested(context); });
  observers.on_progress = [&](const RunProgress& progress, const Snapshotter& snapshot) {
    patience.require(progress);
    estimate.update(progress);
    checkpoints.keep_if_due(progress, snapshot, secure_trace);
    return !stop.is_made();
  };
  observers.on_end = [&](const RunProgress& progress, const Snapshotter& snapshot) {
    checkpoints.keep(progress, snapshot, secure_trace);
  };

  try {
    Buffer snapshot = checkpoints.take_snapshot();
    return writer ? emulate_traced(*writer, plan, exchange, observers, std::move(snapshot))
                  : plan.emulate(exchange, observers, std::move(snapshot));
  } catch (const BadSnapshot& error) {
    throw InputError(fmt::format("{}: the checkpoint does not fit this run: {}",
                                 plan.options.checkpoint, error.what()));
  } catch (const TooFewAgents& error) {
    throw InputError(fmt::format("--agents: {} is too few; {} found that it needs {}",
                                 plan.setup.agents, plan.algorithm.name, error.needed()));
  }
}

/// The metrics and the schedule are written even if the run fails.
void emulate_and_write(const RunPlan& plan, const Context& context, Exchange& exchange,
                       Checkpoints& checkpoints, RunReport& report) {
  const RunOptions& options = plan.options;
  std::optional<Metrics> metrics;
  std::optional<ScheduleWriter> schedule;
  if (!options.metrics.empty())
    metrics.emplace(plan.file.gallery, plan.setup.agents, plan.setup.start);
  if (!options.save_schedule.empty()) schedule.emplace(plan.file, options, plan.setup);
  const auto write = [&] {
    if (metrics) AtomicFile(options.metrics).write(metrics->table());
    if (schedule) AtomicFile(options.save_schedule).write(schedule->text());
  };
  Observers observers;
  if (metrics) observers.on_round = [&](const RoundRecord& round) { metrics->add(round); };
  if (schedule)
    observers.on_turns = [&](std::uint64_t round, const Turns& turns) {
      schedule->add(round, turns);
    };
  try {
    report.record = emulate_in_view(plan, context, exchange, checkpoints, std::move(observers));
  } catch (const std::exception&) {
    write();
    throw;
  }
  if (metrics) report.metrics = metrics->summary();
  write();
}

void give_notices(const RunPlan& plan, const Context& context) {
  const CatalogEntry& algorithm = plan.algorithm;
  const Polygon& polygon = plan.file.gallery.polygon();
  if (vertex_count(polygon) > algorithm.slow_above) {
    notify(context, fmt::format("{} makes {} broadcasts, so on over {} vertices it may take many "
                                "minutes; --simplify drops vertices",
                                algorithm.name, algorithm.broadcast_bound,
                                with_commas(algorithm.slow_above)));
  }
  const Adversary& adversary = plan.setup.adversary;
  const std::size_t survivors = plan.setup.agents - adversary.crash_count();
  if (const std::string beyond = names_of(adversary.kinds(), algorithm.tolerates);
      !beyond.empty()) {
    notify(context,
           fmt::format("{} does not claim to tolerate {}, so it may fail", algorithm.name, beyond));
  } else if (adversary.crash_count() > 0 && survivors < algorithm.default_agents(polygon)) {
    notify(context, fmt::format("{} needs {}, and only {} will survive", algorithm.name,
                                counted(algorithm.default_agents(polygon), "agent"),
                                with_commas(survivors)));
  }
  if (adversary.seed != 0 && !adversary.is_present())
    notify(context, "--adversary-seed changes nothing, since the run has no adversary");
}

/// The files of a run must replace neither each other nor what was read.
void require_own_files(const RunOptions& options, const PolygonFile& file) {
  std::vector<std::string> sources = inputs_of(options);
  sources.insert(sources.end(), file.companions.begin(), file.companions.end());
  OutputFiles files(file.path, std::move(sources));
  for_each_output(options,
                  [&](const char* flag, const std::string& path) { files.add(flag, path); });
}

}  // namespace

void require_possible(const RunOptions& options, const Context& context) {
  require_valid(options);
  AlgorithmList(context).parameters_in(options);
  if (options.trace == "-") throw InputError("--trace needs a file");
  for (const auto& [flag, path] :
       {std::pair{"--metrics", options.metrics}, {"--save-schedule", options.save_schedule}}) {
    if (path == "-") throw InputError(fmt::format("{} needs a file", flag));
    if (!path.empty() && options.resume)
      throw InputError(fmt::format(
          "{} and --resume exclude each other, since a checkpoint holds no earlier rounds", flag));
  }
  if (options.start && !options.starts.empty())
    throw InputError("--start and --starts exclude each other; --select chooses a polygon");
}

RunReport report_of_run(const Floor& floor, const RunOptions& options, const Context& context,
                        Exchange& exchange, std::size_t ranks) {
  const PolygonFile& file = floor.data();
  require_possible(options, context);
  require_own_files(options, file);
  const parallel::Team team(threads_for(options.threads));
  exchange.set_threads_of_hosts(options.threads.value_or(0));

  const AlgorithmList algorithms(context);
  Checkpoints checkpoints(options, file, context);
  RunOptions asked = options;
  if (!asked.agents) asked.agents = checkpoints.agents();
  const RunPlan plan = RunPlan::of(file, algorithms, asked, context, ranks - 1);
  checkpoints.bind(plan);
  give_notices(plan, context);

  RunReport report;
  report.ranks = ranks;
  report.guard_bound = plan.guard_bound();
  report.options = plan.options;
  report.options.threads = parallel::threads();
  emulate_and_write(plan, context, exchange, checkpoints, report);
  report.adversaries = plan.setup.adversary.kinds();
  for (const Annotation& note : report.record.channels)
    report.channels.push_back(Channel::from_points(note.detail, note.points));
  // The bound is the observer's: no agent needs it.
  if (const auto search = phases::search_in(plan.parameters); search && report.record.finished)
    report.lower_bound = fewest::lower_bound(fewest::FineGallery(file.gallery), *search,
                                             report.record.guards.size());

  const Stopwatch verifying;
  report.verdict = judge(file, report.record.guards, std::nullopt);
  if (report.record.finished)
    report.unchanged = judge_unchanged(file, report.record.guards, std::nullopt);
  report.seconds.verify = verifying.seconds();
  report.coordinator_memory = peak_memory();
  checkpoints.account_for(report);
  return report;
}

RunResult run(const Floor& floor, const RunOptions& options, const Context& context) {
  LocalExchange exchange(AlgorithmList(context).lookup());
  return result_of(floor, report_of_run(floor, options, context, exchange, 1));
}

}  // namespace coopguard
