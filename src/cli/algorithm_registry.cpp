#include "cli/algorithm_registry.hpp"

#include <string>
#include <vector>

#include "support/input_error.hpp"

namespace coopguard {
namespace {

std::vector<CatalogEntry> entries;

}  // namespace

void register_algorithms(std::span<const detail::AddedAlgorithm> added) {
  entries.clear();
  for (const auto& [about, program] : added) {
    entries.push_back({about.name, about.source, program, about.agents, about.guard_bound,
                       about.round_bound, about.broadcast_bound});
  }
  entries.insert(entries.end(), catalog().begin(), catalog().end());
  for (const CatalogEntry& entry : entries) {
    if (find_registered(entry.name) != &entry)
      throw InputError("this program has two algorithms named " + std::string(entry.name));
  }
}

std::span<const CatalogEntry> registered_algorithms() { return entries; }

const CatalogEntry* find_registered(std::string_view name) { return find_algorithm(name, entries); }

const Program* find_registered_program(std::string_view name) {
  const CatalogEntry* entry = find_registered(name);
  return entry == nullptr ? nullptr : entry->program;
}

}  // namespace coopguard
