#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/shared_options.hpp"
#include "library/floor_data.hpp"
#include "results/json_output.hpp"

namespace coopguard {

namespace {

Exit verify_guards(const Arguments& arguments, const Session& /*session*/) {
  const auto options = arguments.options<VerifyOptions>();
  const std::string& path = arguments.required(operand::guards);
  const GuardsFile guards = parse_file(path, parse_guards);
  const Floor floor = floor_argument(arguments, std::bind_front(read_for, std::cref(guards)));

  const Verdict verdict = verify(floor, guards.points, options);

  if (arguments.has(flag::json)) {
    fmt::print("{}", verdict_json(verdict));
  } else {
    print_polygon(floor.data().path, floor.data().gallery.polygon());
    print_row("guards", fmt::format("{}: {}", path, counted(guards.points.size(), "point")));
    print_verdict(Frame(), guards.points, verdict);
  }
  return verdict.verified() ? Exit::done : Exit::not_verified;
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
