#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <iterator>
#include <set>
#include <sstream>

#include "cli/algorithm_registry.hpp"
#include "cli/console.hpp"
#include "cli/shared_options.hpp"
#include "formats/numbers.hpp"
#include "host/task.hpp"
#include "support/environment.hpp"
#include "support/signals.hpp"
#include "support/text.hpp"
#include "sweep/case_runner.hpp"
#include "sweep/core_pool.hpp"

namespace coopguard {
namespace {

/// Several of them side by side would bind their ranks to the same cores.
constexpr const char* usual_launcher = "mpirun --oversubscribe --bind-to none -np";

/// The distinct runs of the shard. The largest come first and are dealt out in turn, so that
/// shards, and the cores within one, end at about the same time.
std::vector<Case> cases_of_shard(std::vector<Case> cases, const Arguments& arguments) {
  const std::string given = arguments.text(flag::shard).value_or("1/1");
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

std::vector<std::string> launcher_argument(const Arguments& arguments) {
  std::istringstream text(arguments.text(flag::launcher).value_or(usual_launcher));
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
               const std::vector<std::string>& launcher) {
  std::atomic<std::size_t> finished = 0;
  CorePool pool(jobs);
  for (const Case& item : cases) {
    if (stop_requested()) break;
    pool.start(item.ranks.value_or(jobs) * item.threads, [&] {
      std::optional<Row> record =
          stop_requested() ? std::nullopt
                           : try_case(item, *find_registered(item.algorithm), folder, launcher);
      if (!record) return;
      record->emplace_back("jobs", std::to_string(jobs));
      folder.keep(item, *record);
      const std::string message = cell_of(*record, "message");
      notify(fmt::format("[{}/{}] {}: {}, {}", ++finished, cases.size(), item.name(),
                         cell_of(*record, "status"),
                         message.empty() ? cell_of(*record, "seconds_wall") + " s" : message));
    });
  }
  pool.finish();
}

/// Of the shard's cases.
Exit summarize(std::span<const Case> cases, const SweepFolder& folder, std::size_t skipped) {
  std::map<std::string, std::size_t> counts;
  for (const Case& item : cases) {
    const std::optional<Row> record = folder.record(item);
    ++counts[record ? cell_of(*record, "status") : "not run"];
  }
  print_count("cases", with_commas(cases.size()),
              with_commas(skipped) + " of them finished before");
  for (const auto& [status, count] : counts) print_row(status, with_commas(count));
  if (counts.contains("not run")) return Exit::stopped;
  if (counts.contains("failed") || counts.contains("timeout")) return Exit::failed;
  return counts.contains("unverified") ? Exit::not_verified : Exit::done;
}

Exit sweep(const Arguments& arguments, const Launch& /*launch*/) {
  const std::vector<Case> all =
      read_experiment(arguments.required(operand::experiment), algorithm_parameter().choices);
  const std::vector<Case> own = cases_of_shard(all, arguments);
  const std::size_t jobs = arguments.count(flag::jobs, 1).value_or(usable_cores());
  const std::vector<std::string> launcher = launcher_argument(arguments);
  if (!arguments.has(flag::out) && !arguments.has(flag::list))
    throw InputError("--out is required, unless with --list");
  const SweepFolder folder(arguments.text(flag::out).value_or("."));

  std::vector<Case> open;
  std::ranges::copy_if(own, std::back_inserter(open), [&](const Case& item) {
    const std::optional<Row> record = arguments.has(flag::out) ? folder.record(item) : std::nullopt;
    return !record || (arguments.has(flag::retry) && cell_of(*record, "status") != "ok");
  });
  if (arguments.has(flag::list)) {
    for (const Case& item : open) fmt::print("{}\n", item.name());
    return Exit::done;
  }

  folder.prepare();
  forget_launcher();
  if (!arguments.has(flag::launcher)) prepare_environment();
  stop_on_signals();
  run_cases(open, folder, jobs, launcher);
  const std::size_t rows = folder.tabulate(all);
  const Exit status = summarize(own, folder, own.size() - open.size());
  print_row("table", fmt::format("{}: {} of {}", folder.table(), with_commas(rows),
                                 counted(all.size(), "row")));
  return status;
}

}  // namespace

Command sweep_command() {
  return {"sweep",
          "Run the cases of an experiment, and write a table of their counts and times",
          {{operand::experiment, "", "A YAML file"},
           {flag::out, "DIRECTORY", "For results.csv. Cases that are finished there are skipped"},
           {flag::jobs, "CORES", "Run cases side by side on this many; by default on all"},
           {flag::shard, "I/N", "Run only the I-th of N parts, for a job array"},
           {flag::retry, "", "Run again the cases that failed or timed out"},
           {flag::list, "", "Print the cases that would be run"},
           {flag::launcher, "WORDS",
            fmt::format("What comes before the number of ranks; by default\n{}", usual_launcher)}},
          "An experiment:\n"
          "  version: 1\n"
          "  algorithms: [delaunay, pram]\n"
          "  families: [random, office]    # or polygons: [plan.wkt]\n"
          "  sizes: [100, 1000, 10000]\n"
          "  seeds: [1, 2, 3]\n"
          "  ranks: [1, 2]                 # or each, for one rank an agent\n"
          "  threads: [1, 2]               # of each rank\n"
          "  timeout: 600                  # seconds a case",
          sweep};
}

}  // namespace coopguard
