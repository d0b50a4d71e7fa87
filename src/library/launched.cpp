#include "library/launched.hpp"

#include <atomic>
#include <boost/mpi/collectives/broadcast.hpp>
#include <boost/serialization/string.hpp>

#include "coopguard/mpi.hpp"
#include "host/launch/mpi_defaults.hpp"
#include "host/launch/task.hpp"

namespace coopguard {

namespace {

/// MPI itself is the process's, and so is the duty to end it.
std::atomic<bool> has_started_mpi = false;

bool has_other_ranks() {
  int is_running = 0;
  int has_ended = 0;
  MPI_Initialized(&is_running);
  MPI_Finalized(&has_ended);
  const Task task = this_task();
  if (has_ended != 0 || tasks_are_independent() ||
      (is_running == 0 && (!task.may_connect || task.count == 1)))
    return false;
  if (is_running == 0) {
    apply_mpi_defaults();
    int level = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &level);
    has_started_mpi = true;
  }
  int is_main_thread = 0;
  MPI_Is_thread_main(&is_main_thread);
  return is_main_thread != 0 && boost::mpi::communicator().size() > 1;
}

}  // namespace

std::optional<std::string> run_on_launched_ranks(const Floor& floor, const RunOptions& options,
                                                 const Context& context) {
  if (!has_other_ranks()) return std::nullopt;
  // A letter for its kind, and then the text.
  std::string outcome;
  try {
    if (const std::optional<RunResult> result = run(MPI_COMM_WORLD, floor, options, context))
      outcome = 'R' + to_json(*result);
  } catch (const InputError& error) {
    outcome = std::string("I") + error.what();
  } catch (const std::exception& error) {
    outcome = std::string("F") + error.what();
  }
  boost::mpi::broadcast(boost::mpi::communicator(), outcome, 0);
  if (outcome.starts_with('I')) throw InputError(outcome.substr(1));
  if (outcome.starts_with('F')) throw RunFailure(std::nullopt, {}, outcome.substr(1));
  return outcome.substr(1);
}

void end_launched_ranks() {
  int has_ended = 0;
  MPI_Finalized(&has_ended);
  if (has_started_mpi && has_ended == 0) MPI_Finalize();
}

}  // namespace coopguard
