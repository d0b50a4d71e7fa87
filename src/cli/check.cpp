#include <fmt/format.h>

#include <utility>

#include "check/check.hpp"
#include "cli/console.hpp"
#include "cli/shared_options.hpp"
#include "cli/status_line.hpp"
#include "host/launch/task.hpp"
#include "library/adversary_plan.hpp"
#include "support/stopwatch.hpp"

namespace coopguard {

namespace {

Exit check_algorithm(const Arguments& arguments, const Session& session) {
  const Stopwatch stopwatch;
  const auto options = arguments.options<CheckOptions>();
  const auto run = arguments.options<RunOptions>();
  forget_launcher();  // It starts runs of its own.
  // Where no terminal shows a bar, each tenth gets a line.
  Context logging = session.context;
  logging.on_progress = [told = 0](const Progress& progress) mutable {
    const int tenths = static_cast<int>(10 * progress.share.value_or(0));
    if (std::exchange(told, tenths) < tenths)
      notify(fmt::format("{}: {}0%", progress.text, tenths));
  };
  const CheckReport report = with_status_line(
      logging, [&](const Context& context) { return check(run, options, context); });

  const HuntResult& result = report.result;
  print_row("algorithm",
            fmt::format("{}: {} on {}, in {:.1f} s", report.algorithm, counted(result.runs, "run"),
                        counted(result.polygons, "polygon"), stopwatch.seconds()));
  if (result.adversaries != Adversaries{}) print_row("adversary", names_of(result.adversaries));
  if (!result.counterexample) {
    print_row("passed",
              fmt::format("all ended with verified guards within its bound, alike {}on more hosts",
                          result.compares_engines ? "in both engines and " : ""));
    return Exit::done;
  }
  const Polygon& polygon = result.counterexample->file.gallery.polygon();
  print_row("FAILED", result.counterexample->fault.what);
  print_row("polygon", fmt::format("{}: {}, {}; found with {}", report.polygon,
                                   counted(vertex_count(polygon), "vertex", "vertices"),
                                   counted(hole_count(polygon), "hole"),
                                   counted(result.first_vertices, "vertex", "vertices")));
  if (const Adversary& adversary = result.counterexample->setup.adversary; adversary.schedule)
    print_row("schedule",
              fmt::format("{}: {}; it lists {}", report.schedule, names_of(adversary.kinds()),
                          counted(adversary.schedule->size(), "round")));
  for (const std::string& command : report.commands)
    print_row(&command == &report.commands.front() ? "repeat" : "against", command);
  print_row("replay", report.replay);
  return Exit::not_verified;
}

}  // namespace

Command check_command(const Context& context) {
  return {"check", "Hunt for a small polygon on which an algorithm fails",
          run_parameters(context, {"algorithm", "perception", "parameters", "scheduler",
                                   "non_rigid", "crashes", "frames", "starts", "adversary_seed"}) +
              parameters_of<CheckOptions>(),
          "If it finds one, the exit status is 1. Example:\n  coopguard check --algorithm waves "
          "--polygons 1000",
          check_algorithm};
}

}  // namespace coopguard
