#include "host/launch/task.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <fstream>
#include <string>
#include <string_view>

#include "support/environment.hpp"

namespace coopguard {
namespace {

/// The variables by which a kind of launcher is known.
struct Launcher {
  const char* sign;
  const char* rank;
  const char* count;
  bool may_connect;
};

/// An earlier one may have been started from within a later one. sbatch and salloc set none.
constexpr auto launchers = std::to_array<Launcher>({
    {"OMPI_COMM_WORLD_SIZE", "OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE", true},
    {"PMI_SIZE", "PMI_RANK", "PMI_SIZE", true},
    {"PMIX_RANK", "PMIX_RANK", "SLURM_STEP_NUM_TASKS", true},
    {"PMI_RANK", "PMI_RANK", "SLURM_STEP_NUM_TASKS", true},
    {"SLURM_STEP_NUM_TASKS", "SLURM_PROCID", "SLURM_STEP_NUM_TASKS", false},
});

bool is_at_work(const Launcher& launcher) { return !variable(launcher.sign).empty(); }

bool is_inherited(const char* name) {
  std::ifstream parents(fmt::format("/proc/{}/environ", getppid()));
  const std::string own = fmt::format("{}={}", name, variable(name));
  for (std::string entry; std::getline(parents, entry, '\0');) {
    if (entry == own) return true;
  }
  return false;
}

/// After srun --pty. Steps that are started from that shell have the variable too, but no terminal.
bool is_in_interactive_step() {
  return !variable("SLURM_PTY_PORT").empty() && std::ifstream("/dev/tty").is_open();
}

}  // namespace

Task this_task() {
  const auto* launcher = std::ranges::find_if(launchers, is_at_work);
  if (launcher == launchers.end()) return {};
  const bool is_srun_the_last = variable("SLURM_STEP_NUM_TASKS") == variable(launcher->count);
  const Task task{.is_launched = true,
                  .rank = number_in(launcher->rank),
                  .count = number_in(launcher->count),
                  .may_connect = launcher->may_connect,
                  .is_direct = !is_inherited(launcher->sign),
                  .by_srun = launcher != launchers.begin() && is_srun_the_last &&
                             number_in(launcher->count) > 0};
  return task.by_srun && !task.is_direct && is_in_interactive_step() ? Task{} : task;
}

bool tasks_are_independent() { return !variable("COOPGUARD_INDEPENDENT").empty(); }

void forget_launcher() {
  if (std::ranges::none_of(launchers, is_at_work)) return;
  // Most of Open MPI's parameters are the user's, but these are mpirun's own.
  constexpr std::array its_own{"PMIX_",        "PMI_",          "PRTE_",          "OMPI_MCA_orte_",
                               "OMPI_MCA_ess", "OMPI_MCA_pmix", "SLURM_STEP_NUM_"};
  for (const auto& entry : variables()) {
    const std::string& name = entry.first;
    const auto starts = [&](std::string_view start) { return name.starts_with(start); };
    if (std::ranges::any_of(its_own, starts) ||
        (starts("OMPI_") && !starts("OMPI_MCA_") && !starts("OMPI_ALLOW_")))
      unsetenv(name.c_str());
  }
}

}  // namespace coopguard
