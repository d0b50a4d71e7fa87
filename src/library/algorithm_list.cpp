#include "library/algorithm_list.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "support/text.hpp"

namespace coopguard {

namespace {

Parameters usual_parameters(const CatalogEntry& algorithm) {
  return {algorithm.program->parameters, ""};
}

}  // namespace

AlgorithmList::AlgorithmList(const Context& context) {
  for (const auto& [about, program] : context.algorithms) {
    entries_.push_back({.name = about.name,
                        .source = about.source,
                        .program = program,
                        .default_agents = about.agents,
                        .guard_bound = about.guard_bound,
                        .round_bound = about.round_bound,
                        .broadcast_bound = about.broadcast_bound,
                        .tolerates = about.tolerates});
  }
  entries_.insert(entries_.end(), catalog().begin(), catalog().end());
  for (const CatalogEntry& entry : entries_) {
    if (find(entry.name) != &entry)
      throw InputError("this program has two algorithms named " + std::string(entry.name));
  }
}

std::vector<std::string> AlgorithmList::names() const {
  std::vector<std::string> names;
  for (const CatalogEntry& entry : entries_) names.emplace_back(entry.name);
  return names;
}

ProgramLookup AlgorithmList::lookup() const {
  return [entries = entries_](std::string_view name) {
    const CatalogEntry* entry = find_algorithm(name, entries);
    return entry == nullptr ? nullptr : entry->program;
  };
}

const CatalogEntry& AlgorithmList::chosen_by(const RunOptions& options) const {
  const auto suits = [&](const CatalogEntry& entry) {
    return !options.perception || entry.program->perception == options.perception;
  };
  if (options.algorithm.empty()) return *std::ranges::find_if(entries_, suits);
  const CatalogEntry* entry = find(options.algorithm);
  if (entry == nullptr)
    throw InputError(fmt::format("--algorithm: {} is none of {}", excerpt(options.algorithm),
                                 fmt::join(names(), ", ")));
  if (!suits(*entry)) {
    throw InputError(fmt::format("--algorithm {} is for {} perception, not {}", entry->name,
                                 name_of(entry->program->perception),
                                 name_of(*options.perception)));
  }
  return *entry;
}

Parameters AlgorithmList::parameters_in(const RunOptions& options) const {
  const CatalogEntry& algorithm = chosen_by(options);
  Parameters parameters = usual_parameters(algorithm);
  if (options.fewest && !parameters.has("fewest")) {
    throw InputError(
        fmt::format("--fewest needs agents that piece the polygon together, and those of {} do "
                    "not; use --algorithm {}",
                    algorithm.name, those_with_fewest()));
  }
  try {
    if (options.fewest) parameters.set("fewest", 1);
    if (options.effort) parameters.set("effort", *options.effort);
    for (const auto& [name, value] : options.parameters) parameters.set(name, value);
  } catch (const std::invalid_argument& error) {
    throw InputError(fmt::format("--parameters: {}", error.what()));
  }
  return parameters;
}

/// As in "leader, channels or waves".
std::string AlgorithmList::those_with_fewest() const {
  std::string names;
  for (const CatalogEntry& entry : entries_) {
    if (usual_parameters(entry).has("fewest"))
      names += fmt::format("{}{}", names.empty() ? "" : ", ", entry.name);
  }
  return names.replace(names.rfind(','), 1, " or");
}

}  // namespace coopguard
