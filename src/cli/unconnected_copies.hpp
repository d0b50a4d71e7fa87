#pragma once

#include <string_view>

#include "host/launch/launch.hpp"

namespace coopguard {

/// Whether this is one of several copies that a launcher started without connecting them, each of
/// which would do all the work. The first of them tells the user.
bool is_unconnected_copy(std::string_view command, const Launch& launch);

}  // namespace coopguard
