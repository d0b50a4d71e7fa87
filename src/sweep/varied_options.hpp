#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/yaml_settings.hpp"
#include "sweep/experiment.hpp"

// The options of `run` and `solve` that are keys of an experiment. The sweep itself sets the
// others, or has no use for them.

namespace coopguard {

std::vector<std::string_view> varied_keys();

/// A copy of the case for each algorithm, and each combination of the values that the group gives
/// to the options of its command. If it `has_solve`, that name is the command's. Throws InputError.
std::vector<Case> with_each_option(const Case& common, std::span<const std::string> algorithms,
                                   bool has_solve, const Settings& settings,
                                   const std::string& folder);

}  // namespace coopguard
