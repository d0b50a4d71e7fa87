#include "cli/unconnected_copies.hpp"

#include <fmt/format.h>

#include <chrono>
#include <thread>

#include "cli/console.hpp"

namespace coopguard {

bool is_unconnected_copy(std::string_view command, const Launch& launch) {
  const Task& task = launch.task;
  if (launch.ranks > 1 || task.count <= 1 || tasks_are_independent()) return false;
  if (command != "run" && command != "sweep") return false;
  if (task.rank > 0) {
    // A launcher may kill all tasks when one fails, and the first has yet to speak.
    std::this_thread::sleep_for(std::chrono::seconds(1));
    return true;
  }

  const std::string remedy =
      command == "sweep" ? "sweep starts the ranks of each case itself, so run it without mpirun "
                           "or srun; --launcher says how"
      : task.by_srun
          ? "Use srun --mpi=pmix, or mpirun"
          : fmt::format("Use the mpirun of {}, which this program was built with", mpi_library());
  notify(fmt::format(
      "{} started {} copies that MPI does not connect, and each would do all the work. {}. If they "
      "are meant to be independent, set COOPGUARD_INDEPENDENT=1",
      task.by_srun ? "srun" : "the launcher", task.count, remedy));
  return true;
}

}  // namespace coopguard
