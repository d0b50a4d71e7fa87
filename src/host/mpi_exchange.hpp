#pragma once

#include <mpi.h>

#include <memory>

#include "host/exchange.hpp"

namespace coopguard {

/// The coordinator's end, on rank 0 of at least two. Destroying it ends serve_coordinator() on all
/// the other ranks.
std::unique_ptr<Exchange> connect_to_hosts(MPI_Comm ranks);

/// A host's end, on every other rank. Returns when the coordinator is done, for whatever reason.
void serve_coordinator(MPI_Comm ranks, const ProgramLookup& find_program,
                       const std::function<bool()>& stop_requested);

}  // namespace coopguard
