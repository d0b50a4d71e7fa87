#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/shared_options.hpp"
#include "support/signals.hpp"
#include "sweep/sweep.hpp"

namespace coopguard {

namespace {

Exit sweep_cases(const Arguments& arguments, const Session& session) {
  const auto options = arguments.options<SweepOptions>();
  stop_on_signals();
  const SweepReport report =
      sweep(arguments.required(operand::experiment), options, session.context);

  if (options.list) {
    for (const std::string& name : report.open) fmt::print("{}\n", name);
    return Exit::done;
  }
  print_count("cases", with_commas(report.cases),
              with_commas(report.cases - report.open.size()) + " of them finished before");
  for (const auto& [status, count] : report.statuses) print_row(status, with_commas(count));
  print_row("table", fmt::format("{}: {} of {}", report.table, with_commas(report.rows),
                                 counted(report.all_cases, "row")));
  if (report.statuses.contains("not run")) return Exit::stopped;
  if (report.statuses.contains("failed") || report.statuses.contains("timeout"))
    return Exit::failed;
  return report.statuses.contains("unverified") ? Exit::not_verified : Exit::done;
}

}  // namespace

Command sweep_command() {
  return {"sweep", "Run the cases of an experiment, and write a table of their counts and times",
          ParameterList{{operand::experiment, "", "A YAML file"}} + parameters_of<SweepOptions>(),
          "An experiment:\n"
          "  version: 1\n"
          "  algorithms: [delaunay, pram]\n"
          "  families: [random, office]    # or polygons: [plan.wkt]\n"
          "  sizes: [100, 1000, 10000]\n"
          "  seeds: [1, 2, 3]\n"
          "  ranks: [1, 2]                 # or each, for one rank an agent\n"
          "  threads: [1, 2]               # of each rank\n"
          "  timeout: 600                  # seconds a case",
          sweep_cases};
}

}  // namespace coopguard
