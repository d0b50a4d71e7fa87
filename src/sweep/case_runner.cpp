#include "sweep/case_runner.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <csignal>
#include <cstring>
#include <filesystem>

#include "library/adversary_plan.hpp"
#include "library/caller.hpp"
#include "options/option.hpp"
#include "support/checksum.hpp"
#include "support/child.hpp"
#include "support/exit.hpp"
#include "support/stopwatch.hpp"
#include "support/text.hpp"
#include "sweep/provenance.hpp"

namespace coopguard {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

bool is_exit(ChildStatus ending, Exit status) {
  return ending.kind == ChildStatus::Kind::exited && ending.code == static_cast<int>(status);
}

/// Takes one case through its processes: generating the polygon, measuring its depth, counting the
/// ranks, and the run.
class CaseRunner {
 public:
  CaseRunner(const Case& item, const SweepFolder& folder, const Context& context)
      : case_(item),
        context_(context),
        polygon_(folder.polygon(item)),
        result_(folder.result(item)),
        log_(folder.log(item)),
        inspection_(log_ + ".json"),
        error_(log_ + ".error") {
    fs::remove(result_);
    fs::remove(log_);
    fs::remove(error_);
  }
  CaseRunner(const CaseRunner&) = delete;
  CaseRunner& operator=(const CaseRunner&) = delete;
  ~CaseRunner() {
    std::error_code ignored;
    fs::remove(inspection_, ignored);
    fs::remove(error_, ignored);
  }

  /// Goes on while each step succeeds.
  ChildStatus perform(const Words& launcher, bool uses_coins, Row& record) {
    if (case_.polygon.is_generated() && !fs::exists(polygon_)) {
      if (const ChildStatus ending = generate(); !is_exit(ending, Exit::done)) return ending;
    }
    record.emplace_back("polygon_checksum", Checksum().add(read_bytes(polygon_)).hex());

    if (case_.is_a_run()) return run(launcher, uses_coins, record);

    if (case_.measures_depth) {
      if (const ChildStatus ending = inspect({}, record); !is_exit(ending, Exit::done))
        return ending;
    }
    auto options = std::get<SolveOptions>(case_.options);
    options.threads = case_.threads;
    return timed(command_for("solve", polygon_, options, result_), record);
  }

  /// By `max_rounds`, and not by a signal.
  bool has_stopped_at_its_limit(ChildStatus ending) const {
    const auto* options = std::get_if<RunOptions>(&case_.options);
    return is_exit(ending, Exit::stopped) && options != nullptr && options->max_rounds &&
           fs::exists(result_) &&
           JsonDocument(read_text(result_)).root().at("rounds").count() == options->max_rounds;
  }

  /// The status, and the counts or the reason why there are none.
  Row judge(ChildStatus ending) const {
    if (ending.kind == ChildStatus::Kind::timed_out)
      return {{"status", "timeout"},
              {"message", fmt::format("not finished after {} seconds", case_.timeout)}};
    if (ending.kind == ChildStatus::Kind::killed)
      return failure(fmt::format("ended by signal {}", ending.code));
    const bool verified = is_exit(ending, Exit::done);
    const bool stopped = is_exit(ending, Exit::stopped);
    if ((verified || stopped || is_exit(ending, Exit::not_verified)) && fs::exists(result_)) {
      Row row = parse_file(result_, measured_columns);
      row.emplace_back("status", verified ? "ok" : stopped ? "stopped" : "unverified");
      return row;
    }
    return failure(fmt::format("exit status {}: {}", ending.code,
                               fs::exists(error_)
                                   ? std::string(trim(read_bytes(error_)))
                                   : "see logs/" + fs::path(log_).filename().string()));
  }

  static Row failure(std::string why) {
    return {{"status", "failed"}, {"message", std::move(why)}};
  }

 private:
  template <class Options>
  Words command_for(const char* name, const std::string& operand, const Options& options,
                    const std::string& out) const {
    Words command = flags_of(options);
    command.insert(command.begin(),
                   {program_, name, operand, "--out", out, "--error-file", error_});
    return command;
  }

  ChildStatus run(const Words& launcher, bool uses_coins, Row& record) const {
    auto options = std::get<RunOptions>(case_.options);
    options.algorithm = case_.algorithm;
    options.threads = case_.threads;
    if (!case_.polygon.is_generated() && !options.id_seed) options.id_seed = case_.seed;
    if (uses_coins && !case_.asks_for("seed")) options.seed = case_.seed.value_or(0);

    if (!case_.asks_for("adversary_seed") && adversaries_in(options) != Adversaries{})
      options.adversary_seed = case_.seed.value_or(0);

    std::string ranks = std::to_string(case_.ranks.value_or(options.agents.value_or(0) + 1));
    if (const bool counts_ranks = !case_.ranks && !options.agents;
        counts_ranks || case_.measures_depth) {
      if (const ChildStatus ending = inspect({.algorithm = case_.algorithm}, record);
          !is_exit(ending, Exit::done))
        return ending;
      if (counts_ranks) ranks = inspected("ranks");
    }

    Words command = command_for("run", polygon_, options, result_);
    if (ranks != "1") {
      command.insert(command.begin(), ranks);
      command.insert(command.begin(), launcher.begin(), launcher.end());
      record.emplace_back("launcher", fmt::to_string(fmt::join(launcher, " ")));
    }
    return timed(command, record);
  }

  ChildStatus inspect(const RunOptions& options, Row& record) const {
    Words command = command_for("inspect", polygon_, options, inspection_);
    if (case_.measures_depth) command.emplace_back("--depth");
    const ChildStatus ending = step(reading(command));
    if (case_.measures_depth && is_exit(ending, Exit::done))
      record.emplace_back("depth", inspected("depth"));
    return ending;
  }

  std::string inspected(std::string_view key) const {
    return std::string(JsonDocument(read_text(inspection_)).root().at(key).text());
  }

  ChildStatus timed(const Words& command, Row& record) const {
    const Stopwatch running;
    const ChildStatus ending = step(reading(command));
    record.emplace_back("seconds_wall", fmt::format("{:.3f}", running.seconds()));
    return ending;
  }

  ChildStatus generate() const {
    const CasePolygon& polygon = case_.polygon;
    const GenerateOptions options{.vertices = polygon.vertices,
                                  .holes = polygon.holes,
                                  .rooms = polygon.rooms,
                                  .seed = *case_.seed};
    return step(command_for("generate", polygon.label, options, polygon_));
  }

  Words reading(Words command) const {
    command.insert(command.end(), case_.polygon.reading.begin(), case_.polygon.reading.end());
    return command;
  }

  ChildStatus step(const Words& command) const {
    return run_child(command, log_, case_.timeout - since_start_.seconds(),
                     [&] { return stop_requested(context_); });
  }

  const Case& case_;
  const Context& context_;
  std::string program_ = fs::read_symlink("/proc/self/exe");
  std::string polygon_;
  std::string result_;
  std::string log_;
  // These two last only as long as the case.
  std::string inspection_;
  std::string error_;
  Stopwatch since_start_;
};

/// Slurm signals every process of a job, so a case may hear of it before the sweep does.
bool was_interrupted(ChildStatus ending, const Context& context) {
  return ending.kind == ChildStatus::Kind::interrupted || is_exit(ending, Exit::stopped) ||
         (ending.kind == ChildStatus::Kind::killed && ending.code == SIGTERM) ||
         (stop_requested(context) && !is_exit(ending, Exit::done));
}

}  // namespace

std::optional<Row> try_case(const Case& item, const CatalogEntry* algorithm,
                            const SweepFolder& folder, const Words& launcher,
                            const Context& context) {
  Row record = provenance();
  if (algorithm != nullptr)
    append(record,
           {{"source", std::string(algorithm->source)},
            {"round_bound", std::string(algorithm->round_bound)},
            {"broadcast_bound", std::string(algorithm->broadcast_bound)},
            {"memory_bound", algorithm->program->keeps_notebook ? "O(n log n)" : "O(log n)"}});
  try {
    CaseRunner runner(item, folder, context);
    const ChildStatus ending =
        runner.perform(launcher, algorithm != nullptr && algorithm->program->uses_coins, record);
    if (was_interrupted(ending, context) && !runner.has_stopped_at_its_limit(ending))
      return std::nullopt;
    append(record, runner.judge(ending));
  } catch (const std::runtime_error& error) {
    append(record, CaseRunner::failure(error.what()));
  }
  if (cell_of(record, "vertices").empty() && item.polygon.is_generated())
    record.emplace_back("vertices", std::to_string(item.polygon.vertices));
  return record;
}

}  // namespace coopguard
