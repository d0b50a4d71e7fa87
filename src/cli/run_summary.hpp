#pragma once

#include "formats/polygon_file.hpp"
#include "library/algorithm_list.hpp"
#include "results/run_report.hpp"

namespace coopguard {

/// Prints each count of a run beside its bound.
void print_summary(const PolygonFile& file, const CatalogEntry& algorithm, const RunReport& report);

}  // namespace coopguard
