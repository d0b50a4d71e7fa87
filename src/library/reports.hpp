#pragma once

#include <optional>

#include "coopguard/coopguard.hpp"
#include "host/exchange.hpp"
#include "library/floor_data.hpp"
#include "results/run_report.hpp"

// What run() and solve() work out, before they put it into the floor's units. The commands print
// these reports, which have more than a Result does.

namespace coopguard {

/// `ranks` counts the coordinator's. It is 1 if the exchange is within this process.
RunReport report_of_run(const Floor& floor, const RunOptions& options, const Context& context,
                        Exchange& exchange, std::size_t ranks);

SolveReport report_of_solve(const Floor& floor, const SolveOptions& options,
                            const Context& context);

VerifyReport report_of_verify(const Floor& floor, std::span<const RationalPoint> guards,
                              const VerifyOptions& options, const Context& context);

/// What a run with these options would need. The depth takes a look from each vertex.
Inspection inspect(const Floor& floor, const RunOptions& options, bool with_depth,
                   const Context& context);

// These throw InputError for what is wrong on any polygon, and so need not wait until one is read.
void require_possible(const RunOptions& options, const Context& context);
void require_possible(const SolveOptions& given);

// What the public calls return.
RunResult result_of(const Floor& floor, RunReport report);
Result result_of(const Floor& floor, SolveReport report);

}  // namespace coopguard
