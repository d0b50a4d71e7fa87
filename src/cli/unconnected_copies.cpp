#include "cli/unconnected_copies.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include "cli/console.hpp"
#include "support/environment.hpp"

namespace coopguard {

bool is_unconnected_copy(std::string_view command, std::size_t ranks) {
  // srun sets this, and sbatch and salloc do not.
  const std::size_t tasks = number_in("SLURM_STEP_NUM_TASKS");
  if (ranks > 1 || tasks <= 1 || !variable("COOPGUARD_INDEPENDENT").empty()) return false;
  // mpirun started just this one, or a user did in an interactive shell.
  if (!variable("OMPI_COMM_WORLD_SIZE").empty() || !variable("SLURM_PTY_PORT").empty())
    return false;
  // A script that is the task may well inspect or convert a file on its way.
  if (command != "run" && command != "sweep" &&
      variable("SLURM_TASK_PID") != std::to_string(getpid()))
    return false;

  if (number_in("SLURM_PROCID") == 0) {
    notify(
        fmt::format("srun started {} copies that MPI does not connect, and each would do all the "
                    "work. Use srun --mpi=pmix, "
                    "or mpirun. If they are meant to be independent, set COOPGUARD_INDEPENDENT=1",
                    tasks));
  }
  return true;
}

}  // namespace coopguard
