#include "cli/shared_options.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/status_line.hpp"
#include "formats/readers/formats.hpp"
#include "library/algorithm_list.hpp"
#include "library/floor_data.hpp"
#include "support/output_files.hpp"

namespace coopguard {

ParameterList run_parameters(const Context& context, std::initializer_list<std::string_view> keys) {
  const AlgorithmList algorithms(context);
  ParameterList parameters;
  for (const OptionInfo& option : options_of<RunOptions>()) {
    if (keys.size() > 0 && std::ranges::count(keys, option.key) == 0) continue;
    Parameter& parameter = parameters.emplace_back(option);
    for (const CatalogEntry& entry : algorithms.all()) {
      if (option.key == "algorithm") {
        const bool first = parameter.help.empty();
        parameter.help += fmt::format("{}{} ({}): {} rounds, {} broadcasts{}", first ? "" : "\n",
                                      entry.name, entry.source, entry.round_bound,
                                      entry.broadcast_bound, first ? "; the default" : "");
      }
      if (option.key != "parameters") continue;
      for (const AlgorithmParameter& own : entry.program->parameters)
        parameter.help += fmt::format("\n{}: {}={}: {}", entry.name, own.name, own.usual, own.help);
    }
  }
  return parameters;
}

ParameterList reading_a_polygon(ParameterList own) {
  own.insert(own.begin(), {operand::polygon, "", "A polygon or map file, or - for standard input"});
  for (const OptionInfo& option : options_of<ReadOptions>()) {
    if (std::ranges::count(own, option.flag(), &Parameter::name) > 0) continue;
    Parameter& added = own.emplace_back(option);
    if (option.key != "format") continue;
    for (const Format& known : formats()) {
      added.help += fmt::format("{}{}", added.choices.size() % 9 == 0 ? "\n" : " ", known.name);
      added.choices.emplace_back(known.name);
    }
  }
  return own;
}

Parameter json_parameter() { return {flag::json, "", "Print JSON instead of a summary"}; }

RationalPoint point_argument(const Arguments& arguments, ParameterName name) try {
  RationalPoint point;
  option_types::parse(point, arguments.required(name), {.key = "", .value = "X,Y"});
  return point;
} catch (const InputError& error) {
  throw InputError(fmt::format("{}: {}", name.text, error.what()));
}

void announce_reading(const Arguments& arguments, const Floor& floor) {
  const PolygonFile& file = floor.data();
  for (const ParameterName output : {flag::out, flag::guards}) {
    if (arguments.has(output))
      OutputFiles(file.path, file.companions).add(output.text, arguments.required(output));
  }
  for (const std::string& notice : file.notices) notify(fmt::format("{}: {}", file.path, notice));
}

Floor floor_argument(const Arguments& arguments) { return floor_argument(arguments, read_polygon); }

Floor floor_argument(const Arguments& arguments,
                     const std::function<Floor(const std::string& path, ReadOptions)>& read) {
  const std::string& path = arguments.required(operand::polygon);
  Floor floor = [&] {
    const std::jthread sign = path == "-" ? std::jthread() : show_while_busy("reading " + path);
    return read(path, arguments.options<ReadOptions>());
  }();
  announce_reading(arguments, floor);
  return floor;
}

}  // namespace coopguard
