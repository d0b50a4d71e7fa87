#pragma once

#include "cli/command.hpp"
#include "coopguard/geometry/gallery.hpp"
#include "results/run_report.hpp"
#include "support/stopwatch.hpp"

namespace coopguard {

/// The options of solve --fewest, or nothing without that flag. Throws InputError.
std::optional<FewestOptions> fewest_argument(const Arguments& arguments);

/// Fills in the report's guards and lower bound, and shows how far it has come. A signal ends it
/// with the best so far.
void solve_for_fewest(const Gallery& gallery, SolveReport& report, const Stopwatch& since_start,
                      bool under_launcher);

}  // namespace coopguard
