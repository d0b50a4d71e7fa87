#pragma once

#include <cstddef>

#include "guarding/devices/site.hpp"

namespace coopguard::devices {

/// So many guards are needed for what the site asks; see docs/devices.md. `for_any_guards` is a
/// bound for seeing all of the polygon with no other requirement.
std::size_t least_guards(const Site& site, std::size_t for_any_guards);

}  // namespace coopguard::devices
