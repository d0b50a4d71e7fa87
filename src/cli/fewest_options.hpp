#pragma once

#include <optional>
#include <string>

#include "algorithms/catalog.hpp"
#include "cli/command.hpp"
#include "engine/run_options.hpp"
#include "guarding/fewest/search/search.hpp"

// --fewest and --effort, which run, solve and inspect share.

namespace coopguard {

Parameter fewest_parameter();
Parameter effort_parameter();

/// Throws InputError.
std::uint64_t effort_argument(const Arguments& arguments);

/// The algorithm's parameters as --parameters, --fewest and --effort set them. Throws InputError.
Parameters parameters_argument(const Arguments& arguments, const CatalogEntry& algorithm);

/// Nothing, unless the parameters ask for the search.
std::optional<fewest::Request> fewest_request(const Parameters& parameters);

/// Those that have the parameter, as in "leader, channels or waves".
std::string algorithms_with_fewest();

}  // namespace coopguard
