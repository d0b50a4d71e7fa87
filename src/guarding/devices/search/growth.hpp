#pragma once

#include <functional>

#include "guarding/devices/search/selection.hpp"

namespace coopguard::devices {

/// Adds guards until the selection has enough, or no more would help. It first links the fixed
/// guards. Then it takes the candidate that gains most for the chain of relays that it needs.
/// Where a loss must be survived, it takes each twice.
void grow(Selection& selection, const std::function<bool()>& has_enough);

}  // namespace coopguard::devices
