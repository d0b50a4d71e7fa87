#pragma once

#include <vector>

#include "cli/command.hpp"

namespace coopguard {

/// A parameter for each entry of `run_options`, and then the given ones.
std::vector<Parameter> with_run_options(const std::vector<Parameter>& more);

/// The options that were given, and the defaults of the rest. The start, and the default of the
/// agents, are left to the caller, since they depend on the polygon. Throws InputError.
RunOptions run_options_argument(const Arguments& arguments);

}  // namespace coopguard
