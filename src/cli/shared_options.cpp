#include "cli/shared_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cli/algorithm_registry.hpp"
#include "cli/console.hpp"
#include "cli/status_line.hpp"
#include "formats/numbers.hpp"
#include "formats/readers/formats.hpp"
#include "host/launch.hpp"
#include "support/atomic_file.hpp"
#include "support/input_error.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace coopguard {

namespace {

/// Runs `parse` on an option's value, and puts its name before any InputError.
template <class Parser>
auto parse_option(const Arguments& arguments, ParameterName name, Parser parse) {
  try {
    return parse(std::string_view(arguments.required(name)));
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", name.text, error.what()));
  }
}

RationalPoint parse_pair(std::string_view text) {
  if (std::ranges::count(text, ',') != 1)
    throw InputError(fmt::format("expected X,Y, found {}", excerpt(text)));
  const std::size_t comma = text.find(',');
  return parse_point(trim(text.substr(0, comma)), trim(text.substr(comma + 1)));
}

/// A vertex no farther from the point than reading moved the boundary.
std::optional<Point> vertex_near(const PolygonFile& file, const RationalPoint& point) {
  if (!file.displacement) return std::nullopt;
  const double reach = *file.displacement / file.frame.cell().approximate_x() + 2;
  const Polygon& polygon = file.gallery.polygon();
  for (std::size_t ring = 0; ring <= hole_count(polygon); ++ring) {
    for (const Point vertex : ring_of(polygon, ring)) {
      const Point gap = vertex - point.floor();
      if (std::hypot(static_cast<double>(gap.x), static_cast<double>(gap.y)) <= reach)
        return vertex;
    }
  }
  return std::nullopt;
}

}  // namespace

std::vector<Parameter> reading_a_polygon(std::vector<Parameter> own) {
  own.insert(own.begin(), {operand::polygon, "", "A polygon or map file, or - for standard input"});
  for (const ReadOption& option : read_options) {
    Parameter& added = own.emplace_back(
        Parameter{ParameterName(option.flag), std::string(option.value), std::string(option.help)});
    if (option.key != "format") continue;
    for (const Format& known : formats()) {
      added.help += fmt::format("{}{}", added.choices.size() % 9 == 0 ? "\n" : " ", known.name);
      added.choices.emplace_back(known.name);
    }
  }
  return own;
}

Parameter parameter_of(const OptionInfo& option) {
  return {ParameterName(option.flag), std::string(option.value), std::string(option.help)};
}

RationalPoint start_argument(const Arguments& arguments, const PolygonFile& file) {
  return arguments.has(flag::start) ? point_argument(arguments, flag::start, file)
                                    : file.gallery.polygon().outer().front();
}

Parameter threads_parameter() {
  return {flag::threads, "N",
          "For each process; by default OMP_NUM_THREADS, or its share of the cores"};
}

void apply_threads_argument(const Arguments& arguments, const Launch& launch) {
  const std::optional<std::size_t> threads =
      arguments.count(flag::threads, 1, parallel::max_threads);
  if (!threads) return;
  parallel::set_threads(*threads);
  launch.exchange.set_threads_of_hosts(*threads);
}

Parameter selecting_start_parameter() {
  return {flag::start, "X,Y", "Of several polygons, take the one that holds this point"};
}

Parameter algorithm_parameter() {
  Parameter parameter = parameter_of(option_info(&RunOptions::algorithm));
  for (const CatalogEntry& entry : registered_algorithms()) {
    const bool first = parameter.choices.empty();
    parameter.choices.emplace_back(entry.name);
    parameter.help += fmt::format("{}{} ({}): {} rounds, {} broadcasts{}", first ? "" : "\n",
                                  entry.name, entry.source, entry.round_bound,
                                  entry.broadcast_bound, first ? "; the default" : "");
  }
  return parameter;
}

Parameter perception_parameter() {
  Parameter parameter = parameter_of(option_info(&RunOptions::perception));
  parameter.choices = {"depth", "proximity"};
  return parameter;
}

Parameter json_parameter() { return {flag::json, "", "Print JSON instead of a summary"}; }

std::optional<double> amount_argument(const Arguments& arguments, ParameterName name,
                                      std::string_view noun) {
  if (!arguments.has(name)) return std::nullopt;
  return parse_option(arguments, name,
                      [&](std::string_view text) { return parse_amount(text, noun); });
}

ReadOptions hint_argument(const Arguments& arguments, ParameterName name) {
  ReadOptions options;
  if (arguments.has(name)) options.hints = {parse_option(arguments, name, parse_pair)};
  return options;
}

ReadOptions with_reading_flags(const Arguments& arguments, ReadOptions options) {
  for (const ReadOption& option : read_options) {
    const ParameterName name(option.flag);
    if (arguments.has(name))
      parse_option(arguments, name, [&](std::string_view text) { option.set(options, text); });
  }
  return options;
}

void announce_reading(const Arguments& arguments, const std::string& path, const PolygonFile& file,
                      std::initializer_list<ParameterName> outputs) {
  for (const ParameterName output : outputs) {
    if (!arguments.has(output) || file.companion.empty()) continue;
    const AtomicFile not_the_image(arguments.required(output), file.companion);
  }
  for (const std::string& notice : file.notices) notify(fmt::format("{}: {}", path, notice));
}

PolygonFile polygon_argument(const Arguments& arguments, ReadOptions options) {
  options = with_reading_flags(arguments, std::move(options));
  const std::string& path = arguments.required(operand::polygon);
  PolygonFile file = [&] {
    const std::jthread sign = path == "-" ? std::jthread() : show_while_busy("reading " + path);
    return read_polygon(path, options);
  }();
  announce_reading(arguments, path, file, {flag::out, flag::guards, flag::trace, flag::checkpoint});
  return file;
}

const CatalogEntry& algorithm_argument(const Arguments& arguments) {
  const std::optional<std::string> perception = arguments.text(flag::perception);
  const auto suits = [&](const CatalogEntry& entry) {
    return !perception || name_of(entry.program->perception) == *perception;
  };
  const std::optional<std::string> name = arguments.text(flag::algorithm);
  const CatalogEntry& entry =
      name ? *find_registered(*name) : *std::ranges::find_if(registered_algorithms(), suits);
  if (!suits(entry)) {
    throw InputError(fmt::format("--algorithm {} is for {} perception, not {}", entry.name,
                                 name_of(entry.program->perception), *perception));
  }
  return entry;
}

RationalPoint point_argument(const Arguments& arguments, ParameterName name,
                             const PolygonFile& file) {
  return parse_option(arguments, name, [&](std::string_view text) {
    const RationalPoint given = parse_pair(text);
    RationalPoint point = file.frame.to_grid(given);
    if (file.gallery.contains(point)) return point;
    // A point that was on the boundary, such as a vertex, may have been left just outside.
    if (const std::optional<Point> vertex = vertex_near(file, point)) {
      notify(
          fmt::format("{}: {} is just outside the polygon as it is used, so its vertex {} is taken",
                      name.text, to_short_text(given), to_short_text(file.frame.to_file(*vertex))));
      return RationalPoint(*vertex);
    }
    throw InputError(fmt::format("{} is outside the polygon{}", to_text(given),
                                 file.displacement ? " as it is used" : ""));
  });
}

}  // namespace coopguard
