#pragma once

#include "guarding/fewest/search/placement.hpp"

namespace coopguard::fewest {

/// Removes guards until each that is left sees a point that no other sees, or holds the others
/// together. That is so in truth, and not just by the looks that were cut short.
void drop_needless_guards(Placement& placement);

}  // namespace coopguard::fewest
