#pragma once

#include <cstddef>

// What a launcher's variables say of this process, without starting MPI. A process can start that
// only once for each task, and a script that is the task may run the program many times.

namespace coopguard {

/// One of the copies of a command that mpirun, srun or another launcher has started.
struct Task {
  bool is_launched = false;
  std::size_t rank = 0;
  std::size_t count = 1;  ///< 0 if the launcher does not tell.
  /// Whether the launcher speaks a protocol of MPI's, though it may be that of another MPI.
  bool may_connect = false;
  /// Whether this process is the task itself, and not a command in a script that is.
  bool is_direct = false;
  bool by_srun = false;
};

Task this_task();

/// The user has said that each task is to do work of its own.
bool tasks_are_independent();

/// Removes the launcher's variables, so that this process can start launchers and runs of its own.
void forget_launcher();

}  // namespace coopguard
