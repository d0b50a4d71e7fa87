#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "cli/console.hpp"
#include "cli/shared_options.hpp"
#include "formats/numbers.hpp"
#include "geometry/rings.hpp"
#include "library/algorithm_list.hpp"
#include "library/reports.hpp"
#include "results/json_output.hpp"
#include "support/atomic_file.hpp"

namespace coopguard {

namespace {

/// The largest, and the chosen one.
void list_polygons(const PolygonFile& file) {
  constexpr std::size_t most = 40;
  std::vector<std::size_t> listed(file.listings.size());
  std::iota(listed.begin(), listed.end(), 0);
  std::ranges::stable_sort(listed, std::greater{}, [&](std::size_t i) {
    return std::pair(i == file.selected, file.listings[i].area);
  });
  listed.resize(std::min(most, listed.size()));
  std::ranges::sort(listed);
  for (const std::size_t i : listed) {
    const auto& [name, vertices, holes, area] = file.listings[i];
    print_row(i == listed.front() ? "in the file" : "",
              fmt::format("{}{:>4}: {}, {}, area {:.6g}{}{}", i == file.selected ? '*' : ' ', i + 1,
                          counted(vertices, "vertex", "vertices"), counted(holes, "hole"), area,
                          name.empty() ? "" : ", ", name));
  }
  if (file.listings.size() > most)
    print_row("", fmt::format("and {} smaller; --json lists all",
                              with_commas(file.listings.size() - most)));
}

void list_counts(const std::map<std::string, std::size_t>& counts, const std::string& key) {
  for (const auto& [value, count] : counts)
    print_row(value == counts.begin()->first ? "by property" : "",
              fmt::format("{}={}: {}", key, value, counted(count, "feature")));
}

void print_inspection(const PolygonFile& file, const CatalogEntry& algorithm,
                      const Inspection& found) {
  const Polygon& polygon = file.gallery.polygon();
  print_polygon(file.path, polygon);
  print_row("format", file.options.format);
  print_row("grid",
            fmt::format("{}, {}: steps of {} from {}", file.displacement ? "not exact" : "exact",
                        counted(coordinate_bits(polygon), "bit"), to_short_text(file.frame.cell()),
                        to_short_text(file.frame.origin())));
  if (found.depth)
    print_row("depth", counted(*found.depth, "hop") + " from the first vertex to the farthest");
  print_row("algorithm",
            fmt::format("{} ({}): {} rounds, {} broadcasts", algorithm.name, algorithm.source,
                        algorithm.round_bound, algorithm.broadcast_bound));
  print_row("agents", fmt::format("{}, so {} ranks for one each", with_commas(found.agents),
                                  with_commas(found.agents + 1)));
  print_row("guards", "at most " + with_commas(found.guard_bound));
  if (file.counts) return;
  if (file.listings.size() > 1) list_polygons(file);
  if (!file.property_names.empty())
    print_row("properties",
              fmt::format("{}; --by KEY lists the values", fmt::join(file.property_names, ", ")));
}

Exit inspect_polygon(const Arguments& arguments, const Session& session) {
  for (const ParameterName other : {flag::json, flag::depth, flag::out}) {
    if (arguments.has(other) && arguments.has(flag::ranks))
      throw InputError(fmt::format("{} and --ranks exclude each other", other.text));
  }
  const auto options = arguments.options<RunOptions>();
  require_possible(options, session.context);
  std::optional<AtomicFile> out;
  if (arguments.has(flag::out))
    out.emplace(arguments.required(flag::out), arguments.required(operand::polygon));
  const std::string key = arguments.text(flag::by).value_or("");
  std::optional<std::map<std::string, std::size_t>> counts;
  const ReadExtras extras{.count_by = key,
                          .on_counted = [&](const auto& found) { counts = found; }};
  std::optional<Floor> read;
  try {
    read = floor_argument(arguments, [&](const std::string& path, const ReadOptions& reading) {
      return read_with(path, reading, extras);
    });
  } catch (const InputError& error) {
    // The counts are what the user needs to make a valid polygon of it.
    if (!counts || out || arguments.has(flag::ranks)) throw;
    notify(error.what());
    arguments.has(flag::json) ? fmt::print("{}", counts_json(*counts, error.what()))
                              : list_counts(*counts, key);
    return Exit::done;
  }
  const Floor& floor = *read;

  const Inspection found = inspect(floor, options, arguments.has(flag::depth), session.context);

  const PolygonFile& file = floor.data();
  if (out) out->write(inspection_json(file, found));
  if (out && out->is_standard_output()) return Exit::done;
  if (arguments.has(flag::ranks)) {
    fmt::print("{}\n", found.agents + 1);
  } else if (arguments.has(flag::json)) {
    fmt::print("{}", inspection_json(file, found));
  } else {
    print_inspection(file, AlgorithmList(session.context).chosen_by(options), found);
    if (file.counts) list_counts(*file.counts, key);
  }
  return Exit::done;
}

}  // namespace

Command inspect_command(const Context& context) {
  return {"inspect", "Check a polygon, and print its size and an algorithm's bounds",
          reading_a_polygon(
              run_parameters(context, {"algorithm", "perception", "fewest", "effort"}) +
              ParameterList{
                  json_parameter(),
                  {flag::out, "FILE", "Write that JSON to a file"},
                  {flag::by, "KEY", "Count the file's features by a property, for --where"},
                  {flag::ranks, "", "Print only the number of ranks that gives each agent its own"},
                  {flag::depth, "",
                   "Find D: the most hops along lines of sight from --start's vertex to another"}}),
          "Example:\n  coopguard inspect plan.wkt --algorithm small-memory", inspect_polygon};
}

}  // namespace coopguard
