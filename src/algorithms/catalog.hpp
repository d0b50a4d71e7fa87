#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "coopguard/geometry/polygon.hpp"
#include "coopguard/model/adversaries.hpp"
#include "model/program.hpp"

namespace coopguard {

/// A number that follows from a polygon's vertices and holes, or from more of it.
class Bound {
 public:
  using OfCounts = std::size_t (*)(std::size_t vertices, std::size_t holes);
  using OfShape = std::size_t (*)(const Polygon& polygon);

  constexpr Bound(OfCounts of_counts) : of_counts_(of_counts) {}
  constexpr Bound(OfShape of_shape) : of_shape_(of_shape) {}

  std::size_t operator()(const Polygon& polygon) const {
    return of_shape_ != nullptr ? of_shape_(polygon)
                                : of_counts_(vertex_count(polygon), hole_count(polygon));
  }

 private:
  OfCounts of_counts_ = nullptr;
  OfShape of_shape_ = nullptr;
};

/// An algorithm, and what its theorem promises. Only the program ever reaches an agent.
struct CatalogEntry {
  std::string_view name;
  std::string_view source;
  const Program* program;
  Bound default_agents;
  Bound guard_bound;
  std::string_view round_bound;
  std::string_view broadcast_bound;
  Adversaries tolerates = {};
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
