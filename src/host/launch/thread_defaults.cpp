#include "host/launch/thread_defaults.hpp"

#include <algorithm>
#include <fstream>

#include "host/launch/mpi_defaults.hpp"
#include "host/launch/task.hpp"
#include "support/environment.hpp"
#include "support/parallel.hpp"

namespace coopguard {

namespace {

/// The file has microseconds that may be used, or "max", and then the period of that.
std::size_t cgroup_quota() {
  std::ifstream file("/sys/fs/cgroup/cpu.max");
  std::size_t time = 0;
  std::size_t period = 0;
  return file >> time >> period && period > 0 ? (time + period - 1) / period : 0;
}

CoreLimits core_limits(bool under_launcher) {
  // Where OMP_PROC_BIND is set, OpenMP has by now bound this thread to one of the process's cores.
  CoreLimits limits{.asked = number_in("OMP_NUM_THREADS"),
                    .own = parallel::openmp_cores(),
                    .of_slurm_task = number_in("SLURM_CPUS_PER_TASK"),
                    .quota = cgroup_quota()};
  if (limits.of_slurm_task == 0 && !under_launcher)
    limits.of_slurm_task = number_in("SLURM_CPUS_ON_NODE");
  if (!under_launcher) return limits;
  const Placement place = placement();
  limits.ranks_here = place.ranks_here;
  limits.of_launcher = place.launcher_cores;
  if (const std::size_t of_job = number_in("SLURM_CPUS_ON_NODE"); of_job > 0)
    limits.of_launcher = std::min(limits.of_launcher, of_job);
  return limits;
}

}  // namespace

std::size_t default_threads(const CoreLimits& limits) {
  if (limits.asked > 0) return limits.asked;
  std::size_t threads = limits.own;
  for (const std::size_t shared : {limits.of_launcher, limits.quota}) {
    if (shared > 0)
      threads = std::min(threads, shared / std::max<std::size_t>(limits.ranks_here, 1));
  }
  if (limits.of_slurm_task > 0) threads = std::min(threads, limits.of_slurm_task);
  return std::max<std::size_t>(threads, 1);
}

std::size_t usual_threads() { return default_threads(core_limits(this_task().may_connect)); }

}  // namespace coopguard
