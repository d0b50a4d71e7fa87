#pragma once

#include <string_view>

namespace coopguard {

/// Whether this is one of several copies that srun started without connecting them, each of which
/// would do all the work. The first of them tells the user.
bool is_unconnected_copy(std::string_view command, std::size_t ranks);

}  // namespace coopguard
