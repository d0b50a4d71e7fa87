#include "cli/checkpoints.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "cli/console.hpp"
#include "cli/shared_options.hpp"
#include "engine/fleet.hpp"
#include "io/input_error.hpp"
#include "io/numbers.hpp"

namespace coopguard {
namespace {

/// The values are compared as text, and so are part of the format.
std::map<std::string, std::string> what_decides(const PolygonFile& polygon, const Program& program,
                                                const RunOptions& options) {
  const auto [x, y] = to_fractions(polygon.frame.to_file(options.start));
  return {{"polygon", fingerprint(polygon)},
          {"algorithm", options.algorithm},
          {"start", Checksum().add(x).add(",").add(y).hex()},
          {"agents", std::to_string(options.agents)},
          {"id_seed", options.id_seed ? std::to_string(*options.id_seed) : "none"},
          {"sleep", options.sleep ? "on" : "off"},
          {"layout", fmt::format("{} {}", program.state_budget(64), program.message_budget(64))}};
}

/// Throws InputError, in words for the first key that differs.
void require_same(std::map<std::string, std::string> stored,
                  const std::map<std::string, std::string>& run, const std::string& path) {
  for (const auto& [key, why] :
       {std::pair{"polygon", "is of another polygon, or of one read with other options"},
        {"algorithm", "has --algorithm {}, not {}"},
        {"start", "has another --start"},
        {"agents", "has --agents {}, not {}"},
        {"id_seed", "has --id-seed {}, not {}"},
        {"sleep", "has sleeping {}, not {} (see --no-sleep)"},
        {"layout", "is of another version of the algorithm, with other states or messages"}}) {
    if (stored[key] == run.at(key)) continue;
    throw InputError(fmt::format("{}: the checkpoint {}", path,
                                 fmt::format(fmt::runtime(why), stored[key], run.at(key))));
  }
}

}  // namespace

Checkpoints::Checkpoints(const Arguments& arguments, const std::optional<OutputFile>& file,
                         const Stopwatch& since_start)
    : file_(file),
      since_start_(since_start),
      resumes_(arguments.has("--resume")),
      interval_(amount_argument(arguments, "--checkpoint-every", "number of seconds")
                    .value_or(usual_interval)) {
  for (const char* name : {"--resume", "--checkpoint-every"}) {
    if (arguments.has(name) && !file_)
      throw InputError(std::string(name) + " needs --checkpoint FILE");
  }
  if (!resumes_) return;
  checkpoint_ = read_checkpoint(file_->path());
  kept_round_ = checkpoint_.round;
  earlier_seconds_ = checkpoint_.seconds.total;
  ++checkpoint_.restarts;
  if (checkpoint_.trace && !arguments.has("--trace"))
    notify("the run had a trace, which cannot be continued after it has gone on without --trace");
}

std::optional<std::size_t> Checkpoints::agents() const {
  const auto stored = checkpoint_.run.find("agents");
  const auto agents = stored == checkpoint_.run.end() ? std::nullopt : parse_count(stored->second);
  return agents > 0U && agents <= max_agents ? agents : std::nullopt;
}

void Checkpoints::bind(const PolygonFile& polygon, const CatalogEntry& algorithm,
                       const RunOptions& options, double read) {
  checkpoint_.seconds.read += read;
  if (!file_) return;
  const auto run = what_decides(polygon, *algorithm.program, options);
  if (resumes_) require_same(checkpoint_.run, run, file_->path());
  checkpoint_.run = run;
  file_->remove_leftovers();

  // The first one is written at once, unless that would replace one whose owner forgot --resume.
  std::error_code ignored;
  if (!std::filesystem::exists(file_->path(), ignored)) return;
  due_at_ = since_start_.seconds() + interval_;
  notify(resumes_ ? fmt::format("resuming after round {}", with_commas(checkpoint_.round))
                  : file_->path() + " exists, and will be replaced; --resume would go on from it");
}

GrowingFile Checkpoints::open_trace(const std::string& path) const {
  if (!resumes_) return GrowingFile(path);
  try {
    if (!checkpoint_.trace) throw InputError("the run in the checkpoint had none");
    return {path, *checkpoint_.trace};
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("--trace: {}; resume without it, and render the result instead", error.what()));
  }
}

void Checkpoints::keep_if_due(const Progress& progress, const Snapshotter& snapshot,
                              const TraceSecurer& trace) {
  if (file_ && since_start_.seconds() >= due_at_) keep(progress, snapshot, trace);
}

void Checkpoints::keep(const Progress& progress, const Snapshotter& snapshot,
                       const TraceSecurer& trace) {
  if (!file_ || kept_round_ == progress.rounds) return;
  const Stopwatch stopwatch;
  checkpoint_.round = progress.rounds;
  checkpoint_.trace = trace();
  checkpoint_.seconds.total = earlier_seconds_ + since_start_.seconds();
  checkpoint_.snapshot = snapshot();
  try {
    write_checkpoint(*file_, checkpoint_);
    kept_round_ = progress.rounds;
  } catch (const InputError& error) {
    notify(fmt::format("{}; {}", error.what(),
                       kept_round_ ? "it still holds round " + with_commas(*kept_round_)
                                   : "the run has no checkpoint"));
  }
  checkpoint_.snapshot = Buffer();
  checkpoint_.seconds.checkpoint += stopwatch.seconds();
  due_at_ = since_start_.seconds() + interval_;
}

void Checkpoints::account_for(RunReport& report) const {
  report.restarts = checkpoint_.restarts;
  report.seconds.read = checkpoint_.seconds.read;
  report.seconds.checkpoint = checkpoint_.seconds.checkpoint;
  report.seconds.total = earlier_seconds_ + since_start_.seconds();
}

}  // namespace coopguard
