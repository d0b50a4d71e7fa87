#include "guarding/solve.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/counterexample.hpp"
#include "cli/fewest_options.hpp"
#include "cli/result_files.hpp"
#include "cli/shared_options.hpp"
#include "cli/solve_fewest.hpp"
#include "guarding/channels.hpp"
#include "guarding/triplets.hpp"
#include "host/launch.hpp"
#include "results/json_output.hpp"
#include "support/signals.hpp"
#include "support/stopwatch.hpp"

namespace coopguard {
namespace {

Solution solution_for(const Gallery& gallery, const SolveReport& asked) {
  try {
    return solve(gallery, channels_for(asked.with_channels, asked.vertex_guards));
  } catch (const NoChannel& failure) {
    throw keep_counterexample(gallery.polygon(), failure.what());
  }
}

void print_summary(const PolygonFile& file, const SolveReport& report) {
  print_polygon(report.polygon, file.gallery.polygon());
  if (report.fewest) {
    print_row("algorithm", fmt::format("centralized search with effort {}{}", report.fewest->effort,
                                       report.fewest->exact ? ", and branch and cut" : ""));
    print_fewest(report.guards.size(), report.lower_bound.value(), report.vertex_guards);
  } else {
    print_row("algorithm", report.with_channels ? "centralized, with channels"
                                                : "centralized (Algorithms 1 and 2)");
    print_count("guards", with_commas(report.guards.size()),
                guard_bound_text(report.guard_bound, report.with_channels));
    if (report.guards.size() > 1)
      print_row("", "the theorem's, not the fewest: for fewer, use solve --fewest");
  }
  print_channels(report.channels);
  print_row("time", fmt::format("{:.2f} s", report.seconds.total));
  print_verdict(file.frame, report.guards, report.verdict);
}

Exit solve_polygon(const Arguments& arguments, const Launch& launch) {
  apply_threads_argument(arguments, launch);
  const Stopwatch since_start;
  SolveReport report;
  report.fewest = fewest_argument(arguments);
  const ResultFiles out(arguments);
  const PolygonFile file = polygon_argument(arguments, hint_argument(arguments, flag::start));
  const Polygon& polygon = file.gallery.polygon();

  report.seconds.read = since_start.seconds();
  report.polygon = arguments.required(operand::polygon);
  report.with_channels = arguments.has(flag::channels);
  report.vertex_guards = arguments.has(flag::vertex_guards);
  const bool counts_on_channels = report.fewest ? !report.vertex_guards : report.with_channels;
  report.guard_bound = (counts_on_channels ? channel_bound : plain_bound)(vertex_count(polygon),
                                                                          hole_count(polygon));
  if (report.fewest) {
    solve_for_fewest(file.gallery, report, since_start, launch.task.is_launched);
  } else {
    Solution solution = solution_for(file.gallery, report);
    report.guards = solution.guards();
    report.channels = std::move(solution.channels);
  }

  const Stopwatch verifying;
  report.verdict = verify(file.gallery, report.guards);
  report.seconds.verify = verifying.seconds();
  report.seconds.total = since_start.seconds();

  if (!out.replace_summary()) print_summary(file, report);
  out.write([&] { return result_json(file, report); }, report.guards, file.frame);
  if (!report.verdict.verified()) return Exit::not_verified;
  if (!report.fewest || !stop_requested()) return Exit::done;
  notify("stopped by a signal, with the best guards and bound so far");
  return Exit::stopped;
}

}  // namespace

Command solve_command() {
  return {
      "solve", "Place guards with a centralized algorithm, and verify them",
      reading_a_polygon(
          {{flag::channels, "",
            "Cut a channel for each hole: (n+h-2)/2 guards (tested, not proved)"},
           fewest_parameter(),
           effort_parameter(),
           {flag::vertex_guards, "",
            "Put guards on vertices only; some polygons then have no channels"},
           {flag::exact, "", "With --fewest --vertex-guards: go on until the optimum is proved"},
           {flag::time_limit, "SECONDS", "End --exact then, with the best guards and bound so far"},
           json_parameter(),
           result_parameter(),
           guards_parameter(),
           threads_parameter(),
           selecting_start_parameter()}),
      "Examples:\n  coopguard solve plan.wkt --channels --out result.json\n"
      "  coopguard solve plan.wkt --fewest --guards guards.geojson",
      solve_polygon};
}

}  // namespace coopguard
