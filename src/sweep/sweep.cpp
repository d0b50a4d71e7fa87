#include "sweep/sweep.hpp"

#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <iterator>
#include <set>
#include <sstream>

#include "formats/numbers.hpp"
#include "host/launch/task.hpp"
#include "library/algorithm_list.hpp"
#include "library/caller.hpp"
#include "support/environment.hpp"
#include "support/text.hpp"
#include "sweep/case_runner.hpp"
#include "sweep/core_pool.hpp"

namespace coopguard {

template <>
std::span<const Option<SweepOptions>> options_of() {
  static constexpr auto table = option_table(
      option<&SweepOptions::out>(
          {.key = "out",
           .value = "DIRECTORY",
           .help = "For results.csv. Cases that are finished there are skipped"}),
      option<&SweepOptions::jobs>({.key = "jobs",
                                   .value = "CORES",
                                   .help = "Run cases side by side on this many; by default on all",
                                   .least = 1}),
      option<&SweepOptions::shard>({.key = "shard",
                                    .value = "I/N",
                                    .help = "Run only the I-th of N parts, for a job array"}),
      option<&SweepOptions::retry>(
          {.key = "retry", .help = "Run again the cases that failed or timed out"}),
      option<&SweepOptions::list>({.key = "list", .help = "Print the cases that would be run"}),
      option<&SweepOptions::launcher>(
          {.key = "launcher",
           .value = "WORDS",
           .help = "What comes before the number of ranks; by default\nmpirun --oversubscribe "
                   "--bind-to none -np"}));
  return table;
}

namespace {

/// Several of them side by side would bind their ranks to the same cores.
constexpr const char* usual_launcher = "mpirun --oversubscribe --bind-to none -np";

/// The distinct runs of the shard. The largest come first and are dealt out in turn, so that
/// shards, and the cores within one, end at about the same time.
std::vector<Case> cases_of_shard(std::vector<Case> cases, const std::string& given) {
  const std::size_t slash = given.find('/');
  const auto shard = parse_count(given.substr(0, slash));
  const auto shards =
      slash == std::string::npos ? std::nullopt : parse_count(given.substr(slash + 1));
  if (!shard || !shards || *shard < 1 || *shard > *shards)
    throw InputError(
        fmt::format("--shard: expected I/N with I from 1 to N, found {}", excerpt(given)));

  std::ranges::stable_sort(cases, std::greater{}, [](const Case& item) {
    return std::pair(!item.polygon.is_generated(), item.polygon.vertices);
  });
  std::set<std::string> names;
  std::erase_if(cases, [&](const Case& item) {
    return !names.insert(item.name()).second || (names.size() - 1) % *shards != *shard - 1;
  });
  return cases;
}

std::vector<std::string> words_of_launcher(const SweepOptions& options) {
  std::istringstream text(options.launcher.value_or(usual_launcher));
  std::vector<std::string> words(std::istream_iterator<std::string>{text}, {});
  if (words.empty()) throw InputError("--launcher is empty");
  return words;
}

/// What runs/mpirun.sh does for a workstation.
void prepare_environment() {
  if (geteuid() == 0) {
    setenv("OMPI_ALLOW_RUN_AS_ROOT", "1", 0);
    setenv("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1", 0);
  }
  rlimit files{};
  getrlimit(RLIMIT_NOFILE, &files);
  files.rlim_cur = files.rlim_max;
  setrlimit(RLIMIT_NOFILE, &files);
}

void run_cases(std::span<const Case> cases, const SweepFolder& folder, std::size_t jobs,
               const std::vector<std::string>& launcher, const Context& context) {
  const AlgorithmList algorithms(context);
  std::atomic<std::size_t> finished = 0;
  CorePool pool(jobs);
  for (const Case& item : cases) {
    if (stop_requested(context)) break;
    pool.start(item.ranks.value_or(jobs) * item.threads, [&] {
      std::optional<Row> record =
          stop_requested(context)
              ? std::nullopt
              : try_case(item, algorithms.find(item.algorithm), folder, launcher, context);
      if (!record) return;
      record->emplace_back("jobs", std::to_string(jobs));
      folder.keep(item, *record);
      const std::string message = cell_of(*record, "message");
      notify(context,
             fmt::format("[{}/{}] {}: {}, {}", ++finished, cases.size(), item.name(),
                         cell_of(*record, "status"),
                         message.empty() ? cell_of(*record, "seconds_wall") + " s" : message));
    });
  }
  pool.finish();
}

}  // namespace

SweepReport sweep(const std::string& experiment, const SweepOptions& options,
                  const Context& context) {
  const std::vector<Case> all = read_experiment(experiment, AlgorithmList(context).names());
  const std::vector<Case> own = cases_of_shard(all, options.shard);
  const std::vector<std::string> launcher = words_of_launcher(options);
  if (!options.out && !options.list) throw InputError("--out is required, unless with --list");
  const SweepFolder folder(options.out.value_or("."));

  std::vector<Case> open;
  std::ranges::copy_if(own, std::back_inserter(open), [&](const Case& item) {
    const std::optional<Row> record = options.out ? folder.record(item) : std::nullopt;
    return !record || (options.retry && cell_of(*record, "status") != "ok");
  });
  SweepReport report{
      .cases = own.size(), .open = {}, .table = folder.table(), .all_cases = all.size()};
  for (const Case& item : open) report.open.push_back(item.name());
  if (options.list) return report;

  folder.prepare();
  forget_launcher();
  if (!options.launcher) prepare_environment();
  run_cases(open, folder, options.jobs.value_or(usable_cores()), launcher, context);
  report.rows = folder.tabulate(all);
  for (const Case& item : own) {
    const std::optional<Row> record = folder.record(item);
    ++report.statuses[record ? cell_of(*record, "status") : "not run"];
  }
  return report;
}

}  // namespace coopguard
