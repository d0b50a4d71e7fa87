#pragma once

#include <cstddef>
#include <functional>
#include <string>

#include "host/exchange.hpp"
#include "host/launch/task.hpp"

namespace coopguard {

/// How the program was started, as the coordinator sees it.
struct Launch {
  Exchange& exchange;
  std::size_t ranks;
  Task task;
  bool may_use_threads = true;  ///< By the level that MPI has granted.
};

/// Runs `coordinate` on rank 0 and returns its exit status. Every other rank hosts agents until
/// then, and returns 0, so that a launcher reports one status. MPI is started only if there are
/// several tasks and the work `needs_ranks`. Other work is done by the first task, or by each
/// script that asks.
int launch(const ProgramLookup& find_program, bool needs_ranks,
           const std::function<int(const Launch&)>& coordinate);

/// The MPI library's name and version.
std::string mpi_library();

}  // namespace coopguard
