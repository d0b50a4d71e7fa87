#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/shared_options.hpp"
#include "cli/verdict_summary.hpp"
#include "library/floor_data.hpp"
#include "library/reports.hpp"
#include "results/json_output.hpp"

namespace coopguard {

namespace {

Exit verify_guards(const Arguments& arguments, const Session& session) {
  const auto options = arguments.options<VerifyOptions>();
  const std::string& path = arguments.required(operand::guards);
  const GuardsFile guards = parse_file(path, parse_guards);
  const Floor floor = floor_argument(arguments, std::bind_front(read_for, std::cref(guards)));

  if (guards.is_of_devices && !has_requirements(options))
    notify(path +
           ": its guards were placed for ranges or other requirements, which are checked only if "
           "their flags are given here too");
  const VerifyReport report = report_of_verify(floor, guards.points, options, session.context);
  const Frame& frame = floor.data().frame;

  if (arguments.has(flag::json)) {
    fmt::print("{}", verdict_json(frame, report));
  } else {
    print_polygon(floor.data().path, floor.data().gallery.polygon());
    print_row("guards", fmt::format("{}: {}", path, counted(guards.points.size(), "point")));
    if (const std::size_t more = report.guards.size() - guards.points.size(); more > 0)
      print_row("", "and " + counted(more, "fixed guard"));
    print_verdict(frame, report.guards, report.verdict, report.unchanged,
                  has_requirements(options));
  }
  return report.verdict.verified() ? Exit::done : Exit::not_verified;
}

}  // namespace

Command verify_command() {
  return {"verify", "Decide exactly whether guards see all of a polygon and are connected",
          reading_a_polygon(
              ParameterList{
                  {operand::guards, "",
                   "A result file, or points as GeoJSON, WKT, CSV, x y lines or a JSON array"},
                  json_parameter()} +
              parameters_of<VerifyOptions>()),
          "If they do not, the exit status is 1, and a witness is printed. Example:\n"
          "  coopguard verify plan.wkt result.json",
          verify_guards};
}

}  // namespace coopguard
