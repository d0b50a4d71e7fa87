#pragma once

#include <cstdint>
#include <vector>

#include "guarding/fewest/search/placement.hpp"
#include "guarding/fewest/search/region.hpp"

// A window is a few guards that are near each other. While all others stay, the search looks for
// fewer guards in their place, or else for as many on other points.

namespace coopguard::fewest {

/// For each triangle, points that a set of guards missed although it saw all other witnesses.
using HardWitnesses = std::vector<std::vector<LocatedPoint>>;

/// What came of a window.
struct Replacement {
  std::vector<GuardId> removed;  ///< In order.
  std::vector<Viewpoint> added;
  std::vector<LocatedPoint> witnesses;  ///< New hard ones.
};

/// What a thread keeps from window to window.
struct Workspace {
  explicit Workspace(const detail::GalleryIndex& index)
      : looker(index), near(index.triangulation.mesh()), open(index.triangulation.mesh()) {}

  Looker looker;
  Region near;  ///< Where candidates are.
  Region open;  ///< What the other guards leave gaps in.
};

/// The seed and the guards nearest to it that it is connected to, in order.
std::vector<GuardId> window_around(const Placement& placement, GuardId seed, std::size_t size);

/// With the replacement, the guards as they now are still see all and are connected.
Replacement search_window(const Placement& placement, const HardWitnesses& hard,
                          std::span<const GuardId> window, bool vertex_guards, Workspace& workspace,
                          Random random);

}  // namespace coopguard::fewest
