#pragma once

#include <optional>
#include <string>

#include "coopguard/coopguard.hpp"

namespace coopguard {

/// run(), for a script of which mpirun or srun may have started several copies. They must all make
/// the same calls. The first one starts MPI, unless the script has. Each copy gets the result file,
/// or the error. It gives nothing, and does nothing, in a process that is alone.
std::optional<std::string> run_on_launched_ranks(const Floor& floor, const RunOptions& options,
                                                 const Context& context);

/// Ends MPI, if such a run has started it.
void end_launched_ranks();

}  // namespace coopguard
