#pragma once

#include <optional>
#include <string>
#include <vector>

#include "library/algorithm_list.hpp"
#include "sweep/folder.hpp"

namespace coopguard {

/// Runs a case in processes of its own, so that neither a crash nor its memory touches another's.
/// The number of ranks goes after the launcher's words. Returns its record, or nothing if it was
/// interrupted. A solve has no algorithm.
std::optional<Row> try_case(const Case& item, const CatalogEntry* algorithm,
                            const SweepFolder& folder, const std::vector<std::string>& launcher,
                            const Context& context);

}  // namespace coopguard
