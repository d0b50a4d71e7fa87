#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/shared_options.hpp"
#include "formats/writers.hpp"
#include "library/floor_data.hpp"
#include "support/atomic_file.hpp"

namespace coopguard {
namespace {

Exit generate_polygon(const Arguments& arguments, const Session& /*session*/) {
  const std::string& path = arguments.required(flag::out);
  const AtomicFile out(path);
  const Polygon polygon =
      member_of(arguments.required(operand::family), arguments.options<GenerateOptions>());
  out.write(polygon_text(path, polygon).text);
  if (!out.is_standard_output()) print_polygon(path, polygon);
  return Exit::done;
}

}  // namespace

Command generate_command() {
  Parameter family{operand::family, "", ""};
  for (const auto& [name, summary] : family_names()) {
    family.help += fmt::format("{}{:<9}{}", family.choices.empty() ? "" : "\n", name, summary);
    family.choices.emplace_back(name);
  }
  ParameterList options = parameters_of<GenerateOptions>();
  options.front().required = true;
  return {
      "generate", "Make a seeded polygon of a given size",
      ParameterList{family} + options +
          ParameterList{{flag::out, "FILE",
                         "WKT, unless it ends in .geojson, .pol, .csv or .json (required)", true}},
      "Example:\n  coopguard generate office --vertices 1000 --holes 20 --out office.wkt",
      generate_polygon};
}

}  // namespace coopguard
