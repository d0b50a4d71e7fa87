#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/result_files.hpp"
#include "cli/shared_options.hpp"
#include "cli/status_line.hpp"
#include "cli/verdict_summary.hpp"
#include "formats/numbers.hpp"
#include "library/reports.hpp"
#include "options/named_files.hpp"
#include "results/json_output.hpp"
#include "support/signals.hpp"

namespace coopguard {

namespace {

void print_summary(const PolygonFile& file, const SolveReport& report) {
  print_polygon(file.path, file.gallery.polygon());
  if (report.options.fewest) {
    print_row("algorithm",
              fmt::format("centralized search with effort {}{}", *report.options.effort,
                          report.options.exact ? ", and branch and cut" : ""));
    if (report.lower_bound && report.verdict.verified()) {
      print_fewest(report.guards.size(), *report.lower_bound, report.options.vertex_guards);
    } else {
      print_row("guards", with_commas(report.guards.size()));
    }
    for (const Yield& yield : report.yields)
      print_row(&yield == &report.yields.front() ? "by samples" : "",
                fmt::format("{} about {:.1f}%", counted(yield.guards, "guard sees", "guards see"),
                            100 * yield.share));
  } else {
    print_row("algorithm", report.options.channels ? "centralized, with channels"
                           : report.options.fans   ? "centralized, with fans"
                                                   : "centralized (Algorithms 1 and 2)");
    print_count("guards", with_commas(report.guards.size()),
                "at most " + with_commas(report.guard_bound));
    if (report.guards.size() > 1)
      print_row("", "the theorem's, not the fewest: for fewer, use solve --fewest");
  }
  print_channels(report.channels);
  print_row("time", fmt::format("{:.2f} s", report.seconds.total));
  print_verdict(file.frame, report.guards, report.verdict, report.unchanged,
                has_requirements(report.options));
  if (report.unreachable)
    print_row("no answer", fmt::format("no allowed and linked place was found that sees {}; the "
                                       "share above can be had, with --cover",
                                       to_short_text(file.frame.to_file(*report.unreachable))));
}

Exit solve_polygon(const Arguments& arguments, const Session& session) {
  const auto options = arguments.options<SolveOptions>();
  require_possible(options);
  const ResultFiles out(arguments, inputs_of(options));
  const Floor floor = floor_argument(arguments);

  // Only a search has anything to show for being stopped.
  if (options.fewest || has_requirements(options)) stop_on_signals();
  const SolveReport report = with_status_line(session.context, [&](const Context& context) {
    return report_of_solve(floor, options, context);
  });

  const PolygonFile& file = floor.data();
  if (!out.replace_summary()) print_summary(file, report);
  out.write([&] { return result_json(file, report); }, report.guards, file.frame,
            has_requirements(options));
  if (!report.verdict.verified()) return Exit::not_verified;
  if (report.finished) return Exit::done;
  notify("stopped by a signal, with the best guards and bound so far");
  return Exit::stopped;
}

}  // namespace

Command solve_command() {
  return {
      "solve", "Place guards with a centralized algorithm, and verify them",
      reading_a_polygon(parameters_of<SolveOptions>() +
                        ParameterList{json_parameter(), result_parameter(), guards_parameter()}),
      "Examples:\n  coopguard solve plan.wkt --channels --out result.json\n"
      "  coopguard solve plan.wkt --fewest --guards guards.geojson\n"
      "  coopguard solve map.yaml --sight 10 --link 25 --cover 98% --margin 0.1 --out result.json",
      solve_polygon};
}

}  // namespace coopguard
