#include "guarding/solve.hpp"

#include <fmt/core.h>

#include "cli/console.hpp"
#include "cli/counterexample.hpp"
#include "cli/result_files.hpp"
#include "cli/shared_options.hpp"
#include "guarding/channels.hpp"
#include "guarding/triplets.hpp"
#include "results/json_output.hpp"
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

Exit solve_polygon(const Arguments& arguments, const Launch& launch) {
  apply_threads_argument(arguments, launch);
  const Stopwatch since_start;
  const ResultFiles out(arguments);
  const PolygonFile file = polygon_argument(arguments, hint_argument(arguments, flag::start));
  const Polygon& polygon = file.gallery.polygon();

  SolveReport report;
  report.seconds.read = since_start.seconds();
  report.polygon = arguments.required(operand::polygon);
  report.with_channels = arguments.has(flag::channels);
  report.vertex_guards = arguments.has(flag::vertex_guards);
  report.guard_bound = (report.with_channels ? channel_bound : plain_bound)(vertex_count(polygon),
                                                                            hole_count(polygon));
  Solution solution = solution_for(file.gallery, report);
  report.guards = solution.guards();
  report.channels = std::move(solution.channels);

  const Stopwatch verifying;
  report.verdict = verify(file.gallery, report.guards);
  report.seconds.verify = verifying.seconds();
  report.seconds.total = since_start.seconds();

  if (!out.replace_summary()) {
    print_polygon(report.polygon, polygon);
    print_row("algorithm", report.with_channels ? "centralized, with channels"
                                                : "centralized (Algorithms 1 and 2)");
    print_count("guards", with_commas(report.guards.size()),
                guard_bound_text(report.guard_bound, report.with_channels));
    print_channels(report.channels);
    print_row("time", fmt::format("{:.2f} s", report.seconds.total));
    print_verdict(file.frame, report.guards, report.verdict);
  }
  out.write([&] { return result_json(file, report); }, report.guards, file.frame);
  return report.verdict.verified() ? Exit::done : Exit::not_verified;
}

}  // namespace

Command solve_command() {
  return {"solve", "Place guards with the centralized algorithm, and verify them",
          reading_a_polygon({{flag::channels, "",
                              "Cut a channel for each hole: (n+h-2)/2 guards (tested, not proved)"},
                             {flag::vertex_guards, "",
                              "Allow no channel with a new point; some polygons then have none"},
                             result_parameter(),
                             guards_parameter(),
                             threads_parameter(),
                             selecting_start_parameter()}),
          "Example:\n  coopguard solve plan.wkt --channels --out result.json", solve_polygon};
}

}  // namespace coopguard
