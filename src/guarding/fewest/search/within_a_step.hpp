#pragma once

#include <vector>

#include "guarding/fewest/search/search.hpp"

namespace coopguard::fewest {

/// As search(), for an agent. One step may then take hours, and its answer must not depend on when
/// a request to stop comes. So it then throws StepAbandoned, unless it will end sooner than the run
/// can be played again up to the round before.
std::vector<Post> search_within_a_step(const Gallery& gallery, const Request& request);

}  // namespace coopguard::fewest
