#include <fmt/format.h>

#include "check/check.hpp"
#include "cli/console.hpp"
#include "cli/shared_options.hpp"
#include "cli/status_line.hpp"
#include "support/stopwatch.hpp"

namespace coopguard {

namespace {

Exit check_algorithm(const Arguments& arguments, const Session& session) {
  const Stopwatch stopwatch;
  const auto options = arguments.options<CheckOptions>();
  const auto run = arguments.options<RunOptions>();
  const CheckReport report = with_status_line(
      session.context, [&](const Context& context) { return check(run, options, context); });

  const HuntResult& result = report.result;
  print_row("algorithm",
            fmt::format("{}: {} on {}, in {:.1f} s", report.algorithm, counted(result.runs, "run"),
                        counted(result.polygons, "polygon"), stopwatch.seconds()));
  if (!result.counterexample) {
    print_row(
        "passed",
        "all ended with verified guards within its bound, alike in both engines and on more hosts");
    return Exit::done;
  }
  const Polygon& polygon = result.counterexample->file.gallery.polygon();
  print_row("FAILED", result.counterexample->fault.what);
  print_row("polygon", fmt::format("{}: {}, {}; found with {}", report.polygon,
                                   counted(vertex_count(polygon), "vertex", "vertices"),
                                   counted(hole_count(polygon), "hole"),
                                   counted(result.first_vertices, "vertex", "vertices")));
  for (const std::string& command : report.commands)
    print_row(&command == &report.commands.front() ? "repeat" : "against", command);
  print_row("replay", report.replay);
  return Exit::not_verified;
}

}  // namespace

Command check_command(const Context& context) {
  return {"check", "Hunt for a small polygon on which an algorithm fails",
          run_parameters(context, {"algorithm", "perception", "parameters"}) +
              parameters_of<CheckOptions>(),
          "If it finds one, the exit status is 1. Example:\n  coopguard check --algorithm waves "
          "--polygons 1000",
          check_algorithm};
}

}  // namespace coopguard
