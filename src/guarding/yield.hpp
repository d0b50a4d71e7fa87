#pragma once

#include <cstddef>

namespace coopguard {

/// What so many guards can see, by the samples of a search.
struct Yield {
  std::size_t guards = 0;
  double share = 0;
};

}  // namespace coopguard
