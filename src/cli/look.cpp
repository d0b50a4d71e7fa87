#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/shared_options.hpp"
#include "library/floor_data.hpp"
#include "results/json_output.hpp"

namespace coopguard {

namespace {

void print_panorama(const Panorama& panorama, bool at_vertex) {
  print_row("from", at_vertex ? "a vertex" : panorama.on_boundary ? "a wall" : "the interior");
  print_row("sees",
            counted(panorama.sightings.size(), "vertex", "vertices") + ", counterclockwise:");
  for (const Sighting& sighting : panorama.sightings) {
    print_row(
        "",
        fmt::format("vertex {}{}{}", sighting.vertex.value_or(0),
                    sighting.same_ray ? ", behind the one before" : "",
                    sighting.wall_to ? fmt::format(", with a wall to {}", *sighting.wall_to) : ""));
  }
}

void print_outline(const LookResult& seen) {
  print_row("from", to_text(seen.from));
  print_row("sees", counted(seen.vertices.size(), "vertex", "vertices"));
  print_row("outline", "its visibility polygon, counterclockwise:");
  for (const Corner& corner : seen.visibility_polygon) {
    print_row(
        "", fmt::format("{:<7}{:<24} then {}", corner.is_vertex ? "vertex" : "point",
                        to_text(corner.point), corner.wall_follows ? "a wall" : "a line of sight"));
  }
}

Exit look_around(const Arguments& arguments, const Session& session) {
  const RationalPoint from = point_argument(arguments, flag::from);
  const Floor floor =
      floor_argument(arguments, [&](const std::string& path, const ReadOptions& reading) {
        return read_with(path, reading, {.guards = {from}});
      });

  const LookResult seen = look(floor, from, arguments.options<LookOptions>(), session.context);

  if (arguments.has(flag::json)) {
    fmt::print("{}", look_json(seen));
  } else {
    seen.panorama ? print_panorama(*seen.panorama, seen.at_vertex) : print_outline(seen);
  }
  return Exit::done;
}

}  // namespace

Command look_command() {
  return {"look", "Print what an agent would see from a point",
          reading_a_polygon(
              ParameterList{{flag::from, "X,Y",
                             "Any point of the polygon, as decimals or p/q (required)", true},
                            json_parameter()} +
              parameters_of<LookOptions>()),
          "Example:\n  coopguard look plan.wkt --from 7/2,4.25", look_around};
}

}  // namespace coopguard
