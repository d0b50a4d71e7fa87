#pragma once

#include <string_view>
#include <vector>

#include "guarding/fewest/search/search.hpp"

namespace coopguard::fewest {

/// What such a search throws, as a std::runtime_error.
inline constexpr std::string_view abandoned = "its search was abandoned for a signal";

/// As search(), for an agent. One step may then take hours, and its answer must not depend on when
/// a signal comes. So after a signal it throws, unless it will end sooner than the run can be
/// played again up to the round before.
std::vector<Post> search_within_a_step(const Gallery& gallery, const Request& request);

}  // namespace coopguard::fewest
