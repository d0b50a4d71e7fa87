#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "model/program.hpp"

namespace coopguard {

/// An algorithm, and what its theorem promises. Only the program ever reaches an agent.
struct CatalogEntry {
  std::string_view name;
  std::string_view source;
  const Program* program;
  std::size_t (*default_agents)(std::size_t vertices, std::size_t holes);
  std::size_t (*guard_bound)(std::size_t vertices, std::size_t holes);
  std::string_view round_bound;
  std::string_view broadcast_bound;
  double usual_rounds_per_triangle = 0;  ///< For the progress bar alone; 0 if unknown.

  /// With the parameter `fewest`, it needs no more agents than it finds guards.
  bool explores_alone = false;
  std::size_t slow_above = SIZE_MAX;  ///< With more vertices, a run may take many minutes.
  /// For the progress bar, where rounds cannot be foreseen: a phase that begins once for each
  /// triangle.
  std::string_view phase_of_a_triangle = {};
};

/// The default algorithm comes first.
std::span<const CatalogEntry> catalog();

/// Null if there is no such algorithm.
const CatalogEntry* find_algorithm(std::string_view name,
                                   std::span<const CatalogEntry> among = catalog());

}  // namespace coopguard
