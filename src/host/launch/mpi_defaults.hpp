#pragma once

#include <cstddef>
#include <map>
#include <string>

// Open MPI's defaults suit a core for each rank, and a network. This changes them where ranks share
// cores or a machine, unless the user or the site has said anything on the matter.

namespace coopguard {

/// How the launcher has placed this rank.
struct Placement {
  std::size_t ranks_here = 1;  ///< On this node.
  bool on_one_node = false;
  /// The cores of the node or the job, which all its ranks count alike.
  std::size_t cores = 1;
  /// Those that the launcher may use. Ranks need not agree on it.
  std::size_t launcher_cores = 1;
};

using McaParameters = std::map<std::string, std::string>;

/// `taken` has the parameters that are set already.
McaParameters mpi_defaults(const Placement& placement, const McaParameters& taken);

/// This process's, under mpirun or srun.
Placement placement();

/// Puts them into the environment, for MPI_Init to find.
void apply_mpi_defaults();

}  // namespace coopguard
