#include <fmt/format.h>
#include <fmt/ranges.h>

#include "algorithms/phases/deploy/choose_posts.hpp"
#include "cli/console.hpp"
#include "cli/fewest_options.hpp"
#include "cli/shared_options.hpp"
#include "formats/numbers.hpp"
#include "geometry/rings.hpp"
#include "geometry/visibility/depth.hpp"
#include "results/json_output.hpp"
#include "support/input_error.hpp"

namespace coopguard {
namespace {

void list_polygons(const PolygonFile& file) {
  for (std::size_t i = 0; i < file.listings.size(); ++i) {
    const auto& [name, vertices, holes, area] = file.listings[i];
    print_row(i == 0 ? "in the file" : "",
              fmt::format("{}{:>4}: {}, {}, area {:.6g}{}{}", i == file.selected ? '*' : ' ', i + 1,
                          counted(vertices, "vertex", "vertices"), counted(holes, "hole"), area,
                          name.empty() ? "" : ", ", name));
  }
}

void list_properties(const PolygonFile& file) {
  for (const auto& [value, count] : file.counts) {
    print_row(value == file.counts.begin()->first ? "by property" : "",
              fmt::format("{}={}: {}", file.options.count_by, value, counted(count, "feature")));
  }
  if (file.counts.empty() && !file.property_names.empty())
    print_row("properties",
              fmt::format("{}; --by KEY lists the values", fmt::join(file.property_names, ", ")));
}

/// For an algorithm that needs only its guards, it runs the search that its agents would run.
std::size_t agents_needed(const CatalogEntry& algorithm, const Parameters& parameters,
                          const Gallery& gallery) {
  if (fewest_request(parameters) && algorithm.explores_alone)
    return phases::choose_posts(gallery, parameters).posts.size();
  return algorithm.default_agents(vertex_count(gallery.polygon()), hole_count(gallery.polygon()));
}

Exit inspect(const Arguments& arguments, const Launch& /*launch*/) {
  for (const ParameterName other : {flag::json, flag::depth}) {
    if (arguments.has(other) && arguments.has(flag::ranks))
      throw InputError(fmt::format("{} and --ranks exclude each other", other.text));
  }
  ReadOptions options = hint_argument(arguments, flag::start);
  options.count_by = arguments.text(flag::by).value_or("");
  const PolygonFile file = polygon_argument(arguments, options);
  const Polygon& polygon = file.gallery.polygon();
  const CatalogEntry& algorithm = algorithm_argument(arguments);
  const std::size_t agents =
      agents_needed(algorithm, parameters_argument(arguments, algorithm), file.gallery);
  const std::size_t guards = algorithm.guard_bound(vertex_count(polygon), hole_count(polygon));

  std::optional<std::size_t> depth;
  if (arguments.has(flag::depth)) depth = depth_from(file.gallery, start_argument(arguments, file));

  if (arguments.has(flag::ranks)) {
    fmt::print("{}\n", agents + 1);
  } else if (arguments.has(flag::json)) {
    fmt::print("{}", inspection_json(file, algorithm.name, agents, guards, depth));
  } else {
    print_polygon(arguments.required(operand::polygon), polygon);
    print_row("format", file.options.format);
    print_row("grid",
              fmt::format("{}, {}: steps of {} from {}", file.displacement ? "not exact" : "exact",
                          counted(coordinate_bits(polygon), "bit"),
                          to_short_text(file.frame.cell()), to_short_text(file.frame.origin())));
    if (depth)
      print_row("depth", counted(*depth, "hop") + " from the first vertex to the farthest");
    print_row("algorithm",
              fmt::format("{} ({}): {} rounds, {} broadcasts", algorithm.name, algorithm.source,
                          algorithm.round_bound, algorithm.broadcast_bound));
    print_row("agents", fmt::format("{}, so {} ranks for one each", with_commas(agents),
                                    with_commas(agents + 1)));
    print_row("guards", guard_bound_text(guards, algorithm.cuts_channels));
    if (file.listings.size() > 1 && file.counts.empty()) list_polygons(file);
    list_properties(file);
  }
  return Exit::done;
}

}  // namespace

Command inspect_command() {
  return {"inspect", "Check a polygon, and print its size and an algorithm's bounds",
          reading_a_polygon(
              {algorithm_parameter(),
               perception_parameter(),
               {flag::fewest, "", "Count the agents for a run with this flag"},
               effort_parameter(),
               json_parameter(),
               {flag::by, "KEY", "Count the file's features by a property, for --where"},
               {flag::ranks, "", "Print only the number of ranks that gives each agent its own"},
               {flag::depth, "",
                "Find D: the most hops along lines of sight from the start's vertex to another"},
               {flag::start, "X,Y",
                "Of several polygons, take the one that holds this point; and measure --depth from "
                "it"}}),
          "Example:\n  coopguard inspect plan.wkt --algorithm small-memory", inspect};
}

}  // namespace coopguard
