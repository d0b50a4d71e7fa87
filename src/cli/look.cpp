#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/shared_options.hpp"
#include "formats/numbers.hpp"
#include "results/json_output.hpp"
#include "world/perspective.hpp"

namespace coopguard {
namespace {

Exit look_without_depth(const Look& seen, const RationalPoint& eye, bool as_json) {
  const Panorama panorama = Perspective(eye, seen, std::nullopt).panorama({});
  const bool at_vertex = seen.own_walls && seen.own_walls->at_vertex;
  if (as_json) {
    fmt::print("{}", panorama_json(panorama, at_vertex));
    return Exit::done;
  }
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
  return Exit::done;
}

Exit look(const Arguments& arguments, const Launch& /*launch*/) {
  const PolygonFile file = polygon_argument(arguments, hint_argument(arguments, flag::from));
  const RationalPoint eye = point_argument(arguments, flag::from, file);
  const Look seen = file.gallery.look(eye);
  if (arguments.text(flag::perception) == "proximity")
    return look_without_depth(seen, eye, arguments.has(flag::json));

  const Outline outline = file.gallery.visibility_polygon(eye);
  if (arguments.has(flag::json)) {
    fmt::print("{}", look_json(file.frame, eye, seen, outline));
    return Exit::done;
  }

  print_row("from", to_text(file.frame.to_file(eye)));
  print_row("sees", counted(seen.vertices.size(), "vertex", "vertices"));
  print_row("outline", "its visibility polygon, counterclockwise:");
  for (const Corner& corner : outline) {
    print_row("", fmt::format("{:<7}{:<24} then {}", corner.is_vertex ? "vertex" : "point",
                              to_text(file.frame.to_file(corner.point)),
                              corner.wall_follows ? "a wall" : "a line of sight"));
  }
  return Exit::done;
}

}  // namespace

Command look_command() {
  return {"look", "Print what an agent would see from a point",
          reading_a_polygon(
              {{flag::from, "X,Y", "Any point of the polygon, as decimals or p/q (required)", true},
               perception_parameter(),
               json_parameter()}),
          "Example:\n  coopguard look plan.wkt --from 7/2,4.25", look};
}

}  // namespace coopguard
