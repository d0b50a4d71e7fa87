#pragma once

#include <cstddef>
#include <functional>
#include <string>

#include "host/exchange.hpp"

namespace coopguard {

/// How the program was started, as the coordinator sees it.
struct Launch {
  Exchange& exchange;
  std::size_t ranks;
  bool under_launcher;
};

/// Runs `coordinate` on rank 0 and returns its exit status. Every other rank hosts agents until
/// then, and returns 0, so that a launcher reports one status. With no launcher, MPI is not
/// started.
int launch(ProgramLookup find_program, const std::function<int(const Launch&)>& coordinate);

/// The MPI library's name and version.
std::string mpi_library();

}  // namespace coopguard
