#pragma once

#include <vector>

#include "algorithms/waves/messages.hpp"

namespace coopguard::waves {

/// The crowds that have just landed on a vertex, as one. The largest keeps its chief and its
/// numbers, so its members sleep on. The others are numbered after it, in order of their chiefs'
/// IDs.
struct Merger {
  /// One of the others.
  struct Part {
    Word chief = 0;
    Word offset = 0;
  };

  std::vector<Part> parts;
  Word chief = 0;
  Word size = 0;
  const Here* landing = nullptr;   ///< The chief's light.
  const Report* report = nullptr;  ///< Of the vertex's keeper, if it shows one.

  static Merger of(const View& view);

  Word offset_of(Word part) const;
};

static_assert(detail::is_immutable<Merger>());

}  // namespace coopguard::waves
