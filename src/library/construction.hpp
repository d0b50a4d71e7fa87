#pragma once

#include "coopguard/options/options.hpp"
#include "guarding/solve.hpp"

namespace coopguard {

/// The one that options without `fewest` ask for.
inline Construction construction_of(const SolveOptions& options) {
  if (options.fans) return Construction::fans;
  if (!options.channels) return Construction::triplets;
  return options.vertex_guards ? Construction::vertex_channels : Construction::channels;
}

}  // namespace coopguard
