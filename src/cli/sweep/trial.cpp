#include "cli/sweep/trial.hpp"

#include <fmt/format.h>

#include <csignal>
#include <cstring>
#include <filesystem>
#include <sstream>

#include "cli/command.hpp"
#include "cli/offered.hpp"
#include "cli/sweep/child.hpp"
#include "cli/sweep/provenance.hpp"
#include "engine/signals.hpp"
#include "engine/stopwatch.hpp"
#include "io/checksum.hpp"
#include "io/text.hpp"

namespace coopguard {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

bool is_exit(Ending ending, Exit status) {
  return ending.kind == Ending::Kind::exited && ending.code == static_cast<int>(status);
}

class Trial {
 public:
  Trial(const Case& item, const SweepFolder& folder)
      : case_(item),
        polygon_(folder.polygon(item)),
        result_(folder.result(item)),
        log_(folder.log(item)) {
    fs::remove(result_);
    fs::remove(log_);
  }

  /// Goes on while each step succeeds.
  Ending perform(const Words& launcher, Row& record) {
    if (case_.subject.is_generated() && !fs::exists(polygon_)) {
      if (const Ending ending = generate(); !is_exit(ending, Exit::done)) return ending;
    }
    record.emplace_back("polygon_checksum", Checksum().add(read_bytes(polygon_)).hex());

    std::string ranks = std::to_string(case_.ranks.value_or(0));
    if (!case_.ranks) {
      const Ending ending =
          step({program_, "inspect", polygon_, "--algorithm", case_.algorithm, "--ranks"});
      if (!is_exit(ending, Exit::done)) return ending;
      ranks = last_line("");
    }
    Words command{program_, "run", polygon_, "--algorithm", case_.algorithm, "--out", result_};
    if (case_.seed && !case_.subject.is_generated())
      command.insert(command.end(), {"--id-seed", std::to_string(*case_.seed)});
    if (ranks != "1") {
      command.insert(command.begin(), ranks);
      command.insert(command.begin(), launcher.begin(), launcher.end());
      record.emplace_back("launcher", fmt::to_string(fmt::join(launcher, " ")));
    }
    const Stopwatch running;
    const Ending ending = step(command);
    record.emplace_back("seconds_wall", fmt::format("{:.3f}", running.seconds()));
    return ending;
  }

  /// The status, and the counts or the reason why there are none.
  Row judge(Ending ending) const {
    if (ending.kind == Ending::Kind::timed_out)
      return {{"status", "timeout"},
              {"message", fmt::format("not finished after {} seconds", case_.timeout)}};
    if (ending.kind == Ending::Kind::killed)
      return failure(fmt::format("ended by signal {}", ending.code));
    const bool verified = is_exit(ending, Exit::done);
    if ((verified || is_exit(ending, Exit::not_verified)) && fs::exists(result_)) {
      Row row = parse_file(result_, measured_columns);
      row.emplace_back("status", verified ? "ok" : "unverified");
      return row;
    }
    const std::string complaint = last_line("coopguard: ");
    return failure(fmt::format(
        "exit status {}: {}", ending.code,
        complaint.empty() ? "see logs/" + fs::path(log_).filename().string() : complaint));
  }

  static Row failure(std::string why) {
    return {{"status", "failed"}, {"message", std::move(why)}};
  }

 private:
  Ending generate() const {
    const Subject& subject = case_.subject;
    Words command{program_,
                  "generate",
                  subject.label,
                  "--vertices",
                  std::to_string(subject.vertices),
                  "--seed",
                  std::to_string(*case_.seed),
                  "--out",
                  polygon_};
    if (subject.holes) command.insert(command.end(), {"--holes", std::to_string(*subject.holes)});
    return step(command);
  }

  Ending step(const Words& command) const {
    return run_child(command, log_, case_.timeout - since_start_.seconds());
  }

  /// Of the log's lines that start with the prefix, without it.
  std::string last_line(std::string_view prefix) const {
    std::istringstream lines(read_bytes(log_));
    std::string last;
    for (std::string line; std::getline(lines, line);) {
      if (line.starts_with(prefix)) last = line.substr(prefix.size());
    }
    return last;
  }

  const Case& case_;
  std::string program_ = fs::read_symlink("/proc/self/exe");
  std::string polygon_;
  std::string result_;
  std::string log_;
  Stopwatch since_start_;
};

/// Slurm signals every process of a job, so a case may hear of it before the sweep does.
bool was_interrupted(Ending ending) {
  return ending.kind == Ending::Kind::interrupted || is_exit(ending, Exit::stopped) ||
         (ending.kind == Ending::Kind::killed && ending.code == SIGTERM) ||
         (stop_requested() && !is_exit(ending, Exit::done));
}

}  // namespace

std::optional<Row> try_case(const Case& item, const SweepFolder& folder, const Words& launcher) {
  const CatalogEntry& algorithm = *find_offered(item.algorithm);
  Row record = provenance();
  append(record, {{"source", std::string(algorithm.source)},
                  {"round_bound", std::string(algorithm.round_bound)},
                  {"broadcast_bound", std::string(algorithm.broadcast_bound)},
                  {"memory_bound", algorithm.program->keeps_notebook ? "O(n log n)" : "O(log n)"}});
  try {
    Trial trial(item, folder);
    const Ending ending = trial.perform(launcher, record);
    if (was_interrupted(ending)) return std::nullopt;
    append(record, trial.judge(ending));
  } catch (const std::runtime_error& error) {
    append(record, Trial::failure(error.what()));
  }
  if (cell_of(record, "vertices").empty() && item.subject.is_generated())
    record.emplace_back("vertices", std::to_string(item.subject.vertices));
  return record;
}

}  // namespace coopguard
