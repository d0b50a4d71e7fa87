#include "host/launch/thread_defaults.hpp"

#include <algorithm>
#include <fstream>

#include "host/launch/mpi_defaults.hpp"
#include "host/launch/task.hpp"
#include "support/environment.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace coopguard {

namespace {

/// 0 unless it is a positive number. OpenMP allows a list, whose first is for the outermost loops.
std::size_t threads_in(const char* name) {
  return trim(variable(name)).starts_with('-') ? 0 : number_in(name);
}

CoreLimits core_limits(bool under_launcher) {
  // Where OMP_PROC_BIND is set, OpenMP has by now bound this thread to one of the process's cores.
  CoreLimits limits{.asked = threads_in("OMP_NUM_THREADS"),
                    .own = parallel::openmp_cores(),
                    .of_slurm_task = number_in("SLURM_CPUS_PER_TASK"),
                    .quota = cgroup_quota("/sys/fs/cgroup", "/proc/self/cgroup"),
                    .most = threads_in("OMP_THREAD_LIMIT")};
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

// A line is "number:controllers:path", and version 2 names no controllers. The quota is in
// microseconds, or is "max" or -1; the period follows it, or in version 1 has a file of its own.
std::size_t cgroup_quota(const std::filesystem::path& mount,
                         const std::filesystem::path& memberships) {
  std::size_t least = 0;
  std::ifstream lines(memberships);
  for (std::string line; std::getline(lines, line);) {
    const std::vector<std::string_view> parts = split_at(line, ':');
    if (parts.size() < 3 ||
        (!parts[1].empty() && std::ranges::count(split_at(parts[1], ','), "cpu") == 0))
      continue;
    for (std::filesystem::path group = std::filesystem::path(parts[2]).relative_path();;
         group = group.parent_path()) {
      const std::filesystem::path folder = mount / parts[1] / group;
      std::ifstream quota(folder / (parts[1].empty() ? "cpu.max" : "cpu.cfs_quota_us"));
      std::ifstream own_period(folder / "cpu.cfs_period_us");
      std::int64_t time = 0;
      std::int64_t period = 0;
      if (quota >> time && (parts[1].empty() ? quota : own_period) >> period && time > 0 &&
          period > 0)
        least = std::min(least - 1, static_cast<std::size_t>((time - 1) / period)) + 1;
      if (group.empty()) break;
    }
  }
  return least;
}

std::size_t default_threads(const CoreLimits& limits) {
  const std::size_t most = limits.most > 0 ? limits.most : SIZE_MAX;
  if (limits.asked > 0) return std::min(limits.asked, most);
  std::size_t threads = std::min(limits.own, most);
  for (const std::size_t shared : {limits.of_launcher, limits.quota}) {
    if (shared > 0)
      threads = std::min(threads, shared / std::max<std::size_t>(limits.ranks_here, 1));
  }
  if (limits.of_slurm_task > 0) threads = std::min(threads, limits.of_slurm_task);
  return std::max<std::size_t>(threads, 1);
}

std::size_t usual_threads() { return default_threads(core_limits(this_task().may_connect)); }

}  // namespace coopguard
