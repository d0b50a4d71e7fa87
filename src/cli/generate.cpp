#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "families/families.hpp"
#include "formats/writers.hpp"
#include "support/atomic_file.hpp"

namespace coopguard {
namespace {

Exit generate_polygon(const Arguments& arguments, const Launch& /*launch*/) {
  const std::string& path = arguments.required(flag::out);
  const AtomicFile out(path);
  const Polygon polygon =
      generate(arguments.required(operand::family),
               arguments.count(flag::vertices, 3, max_generated_vertices).value_or(0),
               arguments.count(flag::holes, 0, max_generated_vertices),
               arguments.count(flag::seed).value_or(1),
               arguments.count(flag::rooms, 1, max_generated_vertices));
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
  return {
      "generate",
      "Make a seeded polygon of a given size",
      {family,
       {flag::vertices, "N", "Exactly this many (required)", true},
       {flag::holes, "H", "Exactly this many; by default what suits the family"},
       {flag::rooms, "R", "For the family rooms: how many, which sets the depth; by default N/28"},
       {flag::seed, "S", "By default 1"},
       {flag::out, "FILE", "WKT, unless it ends in .geojson, .pol, .csv or .json (required)",
        true}},
      "Example:\n  coopguard generate office --vertices 1000 --holes 20 --out office.wkt",
      generate_polygon};
}

}  // namespace coopguard
