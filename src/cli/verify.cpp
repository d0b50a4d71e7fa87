#include <fmt/format.h>

#include <filesystem>

#include "cli/console.hpp"
#include "cli/shared_options.hpp"
#include "results/guards_file.hpp"
#include "results/json_output.hpp"
#include "support/text.hpp"

namespace coopguard {
namespace {

Exit verify_guards(const Arguments& arguments, const Launch& launch) {
  apply_threads_argument(arguments, launch);
  const std::string& path = arguments.required(operand::guards);
  GuardsFile given = parse_file(path, parse_guards);
  std::vector<RationalPoint>& guards = given.points;
  // Read the file as the result did, if it is the same one. Otherwise take the polygon that holds
  // the guards.
  const auto name_of_file = [](const std::string& full) {
    return std::filesystem::path(full).filename();
  };
  const bool same_file =
      name_of_file(given.source) == name_of_file(arguments.required(operand::polygon));
  ReadOptions options = same_file ? given.options : ReadOptions();
  options.hints = hint_argument(arguments, flag::start).hints;
  if (!options.hints.empty()) {
    options.select.clear();
  } else {
    for (std::size_t i = 0; i < guards.size(); i += 1 + guards.size() / 16)
      options.hints.push_back(guards[i]);
  }
  const PolygonFile file = polygon_argument(arguments, options);
  for (RationalPoint& guard : guards) guard = file.frame.to_grid(guard);

  const Verdict verdict = verify(file.gallery, guards);
  if (arguments.has(flag::json)) {
    fmt::print("{}", verdict_json(file.frame, verdict));
  } else {
    print_polygon(arguments.required(operand::polygon), file.gallery.polygon());
    print_row("guards", fmt::format("{}: {}", path, counted(guards.size(), "point")));
    print_verdict(file.frame, guards, verdict);
  }
  return verdict.verified() ? Exit::done : Exit::not_verified;
}

}  // namespace

Command verify_command() {
  return {"verify", "Decide exactly whether guards see all of a polygon and are connected",
          reading_a_polygon(
              {{operand::guards, "",
                "A result file, or points as GeoJSON, WKT, CSV, x y lines or a JSON array"},
               json_parameter(),
               threads_parameter(),
               selecting_start_parameter()}),
          "If they do not, the exit status is 1, and a witness is printed. Example:\n"
          "  coopguard verify plan.wkt result.json",
          verify_guards};
}

}  // namespace coopguard
