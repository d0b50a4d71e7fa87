#pragma once

#include <cstddef>
#include <filesystem>

namespace coopguard {

/// What is known of the cores that a process was given. 0 stands for a limit that is not set.
struct CoreLimits {
  std::size_t asked = 0;        ///< OMP_NUM_THREADS, which outranks the others.
  std::size_t own = 1;          ///< Those that it is bound to.
  std::size_t of_launcher = 0;  ///< Those that all ranks on its machine share,
  std::size_t ranks_here = 1;   ///< and how many ranks those are.
  std::size_t of_slurm_task = 0;
  std::size_t quota = 0;  ///< Of its container.
  std::size_t most = 0;   ///< OMP_THREAD_LIMIT.
};

/// The least number of cores that any of these control groups, or of their parents, may use; or 0.
std::size_t cgroup_quota(const std::filesystem::path& mount,
                         const std::filesystem::path& memberships);

std::size_t default_threads(const CoreLimits& limits);

/// default_threads() for this process.
std::size_t usual_threads();

}  // namespace coopguard
