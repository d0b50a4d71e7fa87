#pragma once

#include <mpi.h>

#include <optional>

#include "coopguard/coopguard.hpp"

// Runs on the caller's ranks, all of which must make one of these calls. The caller starts and ends
// MPI. Ranks use threads only if it grants MPI_THREAD_FUNNELED.

namespace coopguard {

/// As run(), with rank 0 as the coordinator and the agents on the other ranks. Only rank 0's floor
/// and options count, and only it gets the result or an error. The other ranks need the same
/// algorithms in their context, and any of them may request a stop.
std::optional<RunResult> run(MPI_Comm ranks, const Floor& floor, const RunOptions& options = {},
                             const Context& context = {});

/// In place of that, for a rank other than 0, which then never holds the floor.
void host_agents(MPI_Comm ranks, const Context& context = {});

}  // namespace coopguard
