#pragma once

#include <span>
#include <string_view>

#include "algorithms/catalog.hpp"
#include "coopguard/cli/main.hpp"

// The algorithms of this program: those that its author added, and then the catalog's.

namespace coopguard {

/// Call it before the others. Throws InputError if a name is taken.
void register_algorithms(std::span<const detail::AddedAlgorithm> added);

std::span<const CatalogEntry> registered_algorithms();

/// Null if there is no such algorithm.
const CatalogEntry* find_registered(std::string_view name);
const Program* find_registered_program(std::string_view name);

}  // namespace coopguard
