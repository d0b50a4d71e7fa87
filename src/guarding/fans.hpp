#pragma once

#include <vector>

#include "guarding/solve.hpp"
#include "guarding/tiling.hpp"

namespace coopguard {

/// At most (n + h - 2) / 2 connected guards on distinct vertices, from any triangulation that has
/// not been cut, in O(n log n) time. docs/fans.md has the proof, and defines the words.
std::vector<Post> take_fans(Tiling tiling);

}  // namespace coopguard
