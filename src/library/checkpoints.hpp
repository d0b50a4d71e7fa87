#pragma once

#include <functional>
#include <optional>
#include <string>

#include "library/run_plan.hpp"
#include "results/checkpoint_file.hpp"
#include "support/stopwatch.hpp"

namespace coopguard {

/// What --checkpoint, --checkpoint-every and --resume ask of a run. Without them it does nothing.
class Checkpoints {
 public:
  static constexpr double usual_interval = 300;

  /// Brings the trace up to date on the disk, and tells how much of it there is.
  using TraceSecurer = std::function<std::optional<AppendFile::Extent>()>;

  /// Reads the checkpoint to resume from. `input` is the polygon's file. The context must outlive
  /// this.
  Checkpoints(const RunOptions& options, const PolygonFile& input, const Context& context);

  /// The fleet of the run that resumes.
  std::optional<std::size_t> agents() const;

  /// Throws InputError if the checkpoint is of another run.
  void bind(const RunPlan& plan);

  /// Opens the trace: from its start, or where the checkpoint has it.
  AppendFile open_trace(const std::string& path) const;
  bool resumes() const { return resumes_; }
  Buffer take_snapshot() { return std::move(checkpoint_.snapshot); }

  /// A checkpoint that cannot be written is reported, and the run goes on.
  void keep_if_due(const RunProgress& progress, const Snapshotter& snapshot,
                   const TraceSecurer& trace);
  void keep(const RunProgress& progress, const Snapshotter& snapshot, const TraceSecurer& trace);

  /// Sets the times, with those of the runs before this one, and the round that the file holds.
  void account_for(RunReport& report) const;

 private:
  const Context& context_;
  std::optional<AtomicFile> file_;
  Stopwatch since_start_;
  bool resumes_;
  double interval_;
  double due_at_ = 0;
  double earlier_seconds_ = 0;
  std::optional<std::uint64_t> kept_round_;
  Checkpoint checkpoint_;
};

}  // namespace coopguard
