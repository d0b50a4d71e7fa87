#include "cli/fewest_options.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "cli/algorithm_registry.hpp"
#include "support/input_error.hpp"

namespace coopguard {
namespace {

Parameters usual_parameters(const CatalogEntry& algorithm) {
  return {algorithm.program->parameters, ""};
}

}  // namespace

Parameter fewest_parameter() {
  return {flag::fewest, "", "Search for as few guards as can be found, and prove a lower bound"};
}

Parameter effort_parameter() {
  return {flag::effort, "E",
          fmt::format("How many steps that search takes, in proportion; by default {}",
                      fewest::usual_effort)};
}

std::uint64_t effort_argument(const Arguments& arguments) {
  arguments.require_for(flag::effort, flag::fewest);
  return arguments.count(flag::effort, 0, fewest::most_effort).value_or(fewest::usual_effort);
}

Parameters parameters_argument(const Arguments& arguments, const CatalogEntry& algorithm) {
  std::string settings;
  if (arguments.has(flag::fewest)) {
    if (!usual_parameters(algorithm).has("fewest")) {
      throw InputError(
          fmt::format("--fewest needs agents that piece the polygon together, and those of {} do "
                      "not; use --algorithm {}",
                      algorithm.name, algorithms_with_fewest()));
    }
    settings += "fewest=1,";
  }
  if (arguments.has(flag::effort))
    settings += fmt::format("effort={},", effort_argument(arguments));
  try {
    return {algorithm.program->parameters,
            settings + arguments.text(flag::parameters).value_or("")};
  } catch (const std::invalid_argument& error) {
    throw InputError(fmt::format("{}: {}", flag::parameters.text, error.what()));
  }
}

std::optional<fewest::Request> fewest_request(const Parameters& parameters) {
  if (!parameters.has("fewest") || parameters["fewest"] == 0) return std::nullopt;
  return fewest::Request{.effort = parameters.has("effort") ? parameters["effort"]
                                                            : fewest::usual_effort};
}

std::string algorithms_with_fewest() {
  std::string names;
  for (const CatalogEntry& entry : registered_algorithms()) {
    if (usual_parameters(entry).has("fewest"))
      names += fmt::format("{}{}", names.empty() ? "" : ", ", entry.name);
  }
  return names.replace(names.rfind(','), 1, " or");
}

}  // namespace coopguard
