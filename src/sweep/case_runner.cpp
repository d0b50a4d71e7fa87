#include "sweep/case_runner.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <csignal>
#include <cstring>
#include <filesystem>
#include <sstream>

#include "engine/run_options.hpp"
#include "formats/lines.hpp"
#include "support/checksum.hpp"
#include "support/child.hpp"
#include "support/exit.hpp"
#include "support/signals.hpp"
#include "support/stopwatch.hpp"
#include "support/text.hpp"
#include "sweep/provenance.hpp"

namespace coopguard {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

constexpr const char* algorithm_flag = option_info(&RunOptions::algorithm).flag.data();
constexpr const char* id_seed_flag = option_info(&RunOptions::id_seed).flag.data();

constexpr const char* seed_flag = option_info(&RunOptions::seed).flag.data();

bool is_exit(ChildStatus ending, Exit status) {
  return ending.kind == ChildStatus::Kind::exited && ending.code == static_cast<int>(status);
}

/// Takes one case through its processes: generating the polygon, measuring its depth, counting the
/// ranks, and the run.
class CaseRunner {
 public:
  CaseRunner(const Case& item, const SweepFolder& folder)
      : case_(item),
        polygon_(folder.polygon(item)),
        result_(folder.result(item)),
        log_(folder.log(item)) {
    fs::remove(result_);
    fs::remove(log_);
  }

  /// Goes on while each step succeeds.
  ChildStatus perform(const Words& launcher, bool uses_coins, Row& record) {
    if (case_.polygon.is_generated() && !fs::exists(polygon_)) {
      if (const ChildStatus ending = generate(); !is_exit(ending, Exit::done)) return ending;
    }
    record.emplace_back("polygon_checksum", Checksum().add(read_bytes(polygon_)).hex());

    if (case_.measures_depth) {
      const ChildStatus ending = step(reading({program_, "inspect", polygon_, "--depth"}));
      if (!is_exit(ending, Exit::done)) return ending;
      std::string depth(words_of(last_line("depth "), 1).at(0));
      std::erase(depth, ',');
      record.emplace_back("depth", depth);
    }

    std::string ranks = std::to_string(case_.ranks.value_or(0));
    if (!case_.ranks) {
      const ChildStatus ending = step(
          reading({program_, "inspect", polygon_, algorithm_flag, case_.algorithm, "--ranks"}));
      if (!is_exit(ending, Exit::done)) return ending;
      ranks = last_line("");
    }
    Words command{program_,       "run",           polygon_,
                  algorithm_flag, case_.algorithm, "--out",
                  result_,        "--threads",     std::to_string(case_.threads)};
    if (case_.seed && !case_.polygon.is_generated())
      command.insert(command.end(), {id_seed_flag, std::to_string(*case_.seed)});
    if (case_.seed && uses_coins)
      command.insert(command.end(), {seed_flag, std::to_string(*case_.seed)});
    if (ranks != "1") {
      command.insert(command.begin(), ranks);
      command.insert(command.begin(), launcher.begin(), launcher.end());
      record.emplace_back("launcher", fmt::to_string(fmt::join(launcher, " ")));
    }
    const Stopwatch running;
    const ChildStatus ending = step(reading(command));
    record.emplace_back("seconds_wall", fmt::format("{:.3f}", running.seconds()));
    return ending;
  }

  /// The status, and the counts or the reason why there are none.
  Row judge(ChildStatus ending) const {
    if (ending.kind == ChildStatus::Kind::timed_out)
      return {{"status", "timeout"},
              {"message", fmt::format("not finished after {} seconds", case_.timeout)}};
    if (ending.kind == ChildStatus::Kind::killed)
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
  ChildStatus generate() const {
    const CasePolygon& polygon = case_.polygon;
    Words command{program_,
                  "generate",
                  polygon.label,
                  "--vertices",
                  std::to_string(polygon.vertices),
                  "--seed",
                  std::to_string(*case_.seed),
                  "--out",
                  polygon_};
    if (polygon.holes) command.insert(command.end(), {"--holes", std::to_string(*polygon.holes)});
    if (polygon.rooms) command.insert(command.end(), {"--rooms", std::to_string(*polygon.rooms)});
    return step(command);
  }

  Words reading(Words command) const {
    command.insert(command.end(), case_.polygon.reading.begin(), case_.polygon.reading.end());
    return command;
  }

  ChildStatus step(const Words& command) const {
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
bool was_interrupted(ChildStatus ending) {
  return ending.kind == ChildStatus::Kind::interrupted || is_exit(ending, Exit::stopped) ||
         (ending.kind == ChildStatus::Kind::killed && ending.code == SIGTERM) ||
         (stop_requested() && !is_exit(ending, Exit::done));
}

}  // namespace

std::optional<Row> try_case(const Case& item, const CatalogEntry& algorithm,
                            const SweepFolder& folder, const Words& launcher) {
  Row record = provenance();
  append(record, {{"source", std::string(algorithm.source)},
                  {"round_bound", std::string(algorithm.round_bound)},
                  {"broadcast_bound", std::string(algorithm.broadcast_bound)},
                  {"memory_bound", algorithm.program->keeps_notebook ? "O(n log n)" : "O(log n)"}});
  try {
    CaseRunner runner(item, folder);
    const ChildStatus ending = runner.perform(launcher, algorithm.program->uses_coins, record);
    if (was_interrupted(ending)) return std::nullopt;
    append(record, runner.judge(ending));
  } catch (const std::runtime_error& error) {
    append(record, CaseRunner::failure(error.what()));
  }
  if (cell_of(record, "vertices").empty() && item.polygon.is_generated())
    record.emplace_back("vertices", std::to_string(item.polygon.vertices));
  return record;
}

}  // namespace coopguard
