#include "library/checkpoints.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "coopguard/support/input_error.hpp"
#include "formats/numbers.hpp"
#include "library/caller.hpp"
#include "support/text.hpp"

namespace coopguard {

Checkpoints::Checkpoints(const RunOptions& options, const PolygonFile& input,
                         const Context& context)
    : context_(context),
      resumes_(options.resume),
      interval_(options.checkpoint_every.value_or(usual_interval)) {
  if (!options.checkpoint.empty() && !file_.emplace(options.checkpoint, input.path).is_regular())
    throw InputError("--checkpoint needs a regular file");
  if (resumes_) {
    checkpoint_ = read_checkpoint(options.checkpoint);
    kept_round_ = checkpoint_.round;
    ++checkpoint_.restarts;
  }
  checkpoint_.seconds.read += input.read_seconds;
  earlier_seconds_ = checkpoint_.seconds.total + input.read_seconds;
  if (checkpoint_.trace && options.trace.empty())
    notify(context_,
           "the run had a trace, which cannot be continued after it has gone on without --trace");
}

std::optional<std::size_t> Checkpoints::agents() const {
  const auto stored = checkpoint_.run.find("agents");
  const auto agents = stored == checkpoint_.run.end() ? std::nullopt : parse_count(stored->second);
  return agents > 0U && agents <= max_agents ? agents : std::nullopt;
}

void Checkpoints::bind(const RunPlan& plan) {
  if (!file_) return;
  const RunIdentity run =
      identity_of(plan.file, *plan.algorithm.program, plan.options, plan.setup.adversary);
  if (const auto difference = resumes_ ? first_difference(checkpoint_.run, run) : std::nullopt)
    throw InputError(fmt::format("{}: the checkpoint {}", file_->path(), *difference));
  checkpoint_.run = run;
  file_->remove_leftovers();

  // The first one is written at once, unless that would replace one whose owner forgot --resume.
  std::error_code ignored;
  if (!std::filesystem::exists(file_->path(), ignored)) return;
  due_at_ = since_start_.seconds() + interval_;
  notify(context_,
         resumes_ ? fmt::format("resuming after round {}", with_commas(checkpoint_.round))
                  : file_->path() + " exists, and will be replaced; --resume would go on from it");
}

AppendFile Checkpoints::open_trace(const std::string& path) const {
  if (!resumes_) return AppendFile(path);
  try {
    if (!checkpoint_.trace) throw InputError("the run in the checkpoint had none");
    return {path, *checkpoint_.trace};
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("--trace: {}; resume without it, and render the result instead", error.what()));
  }
}

void Checkpoints::keep_if_due(const RunProgress& progress, const Snapshotter& snapshot,
                              const TraceSecurer& trace) {
  if (file_ && since_start_.seconds() >= due_at_) keep(progress, snapshot, trace);
}

void Checkpoints::keep(const RunProgress& progress, const Snapshotter& snapshot,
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
    notify(context_, fmt::format("{}; {}", error.what(),
                                 kept_round_ ? "it still holds round " + with_commas(*kept_round_)
                                             : "the run has no checkpoint"));
  }
  checkpoint_.snapshot = Buffer();
  checkpoint_.seconds.checkpoint += stopwatch.seconds();
  due_at_ = since_start_.seconds() + interval_;
}

void Checkpoints::account_for(RunReport& report) const {
  report.checkpoint_round = kept_round_;
  report.restarts = checkpoint_.restarts;
  report.seconds.read = checkpoint_.seconds.read;
  report.seconds.checkpoint = checkpoint_.seconds.checkpoint;
  report.seconds.total = earlier_seconds_ + since_start_.seconds();
}

}  // namespace coopguard
