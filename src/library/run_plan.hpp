#pragma once

#include <cstddef>
#include <optional>

#include "emulation/failures.hpp"
#include "emulation/observers.hpp"
#include "emulation/setup.hpp"
#include "formats/polygon_file.hpp"
#include "library/algorithm_list.hpp"

namespace coopguard {

/// A run on one polygon, with every default of its options worked out.
struct RunPlan {
  const PolygonFile& file;
  const CatalogEntry& algorithm;
  Parameters parameters;
  RunOptions options;  ///< As a result stores them.
  RunSetup setup;      ///< The same, for an engine.

  /// Unless the options say otherwise, there are at least `least_agents`. The polygon and the list
  /// must outlive the plan. Throws InputError.
  static RunPlan of(const PolygonFile& file, const AlgorithmList& algorithms,
                    const RunOptions& given, const Context& context = {},
                    std::size_t least_agents = 1);

  std::size_t guard_bound() const;

  /// A round cannot be undone. So if an agent abandons its search because the run is to stop, this
  /// plays the run again, unobserved, and ends it before that round.
  RunRecord emulate(Exchange& exchange, const Observers& observers, Buffer snapshot) const;
};

/// A run in that engine, or in the reference if it needs that; see play().
RunRecord emulate_in(Engine engine, const Gallery& gallery, const RunSetup& setup,
                     Exchange& exchange, const Observers& observers = {}, Buffer snapshot = {});

}  // namespace coopguard
