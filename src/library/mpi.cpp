#include <boost/mpi/communicator.hpp>

#include "coopguard/mpi.hpp"
#include "host/mpi_exchange.hpp"
#include "library/algorithm_list.hpp"
#include "library/caller.hpp"
#include "library/one_thread.hpp"
#include "library/reports.hpp"
#include "support/parallel.hpp"

namespace coopguard {

namespace {

/// A copy, so that no message of the run meets one of the caller's.
boost::mpi::communicator own_copy(MPI_Comm ranks) {
  int has_started = 0;
  int has_ended = 0;
  MPI_Initialized(&has_started);
  MPI_Finalized(&has_ended);
  if (has_started == 0 || has_ended != 0)
    throw InputError("a run on a communicator must come between MPI_Init and MPI_Finalize");
  if (ranks == MPI_COMM_NULL) throw InputError("the communicator is MPI_COMM_NULL");
  return {ranks, boost::mpi::comm_duplicate};
}

bool may_use_threads() {
  int level = MPI_THREAD_SINGLE;
  MPI_Query_thread(&level);
  return level >= MPI_THREAD_FUNNELED;
}

void serve(MPI_Comm ranks, const Context& context) {
  const parallel::Team team(may_use_threads() ? usual_threads() : 1);
  // Whatever is wrong with the list, the coordinator must still be answered.
  const auto find_program = [&](std::string_view name) -> const Program* {
    try {
      return AlgorithmList(context).lookup()(name);
    } catch (const InputError&) {
      return nullptr;
    }
  };
  serve_coordinator(ranks, find_program, [&] { return stop_requested(context); });
}

}  // namespace

std::optional<RunResult> run(MPI_Comm ranks, const Floor& floor, const RunOptions& options,
                             const Context& context) {
  const boost::mpi::communicator own = own_copy(ranks);
  if (own.rank() > 0) {
    serve(own, context);
    return std::nullopt;
  }
  // From here on, an error dismisses the hosts.
  const std::unique_ptr<Exchange> hosts =
      own.size() > 1 ? connect_to_hosts(own)
                     : std::make_unique<LocalExchange>(AlgorithmList(context).lookup());
  const RunOptions asked = may_use_threads() ? options : on_one_thread(options);
  return result_of(
      floor, report_of_run(floor, asked, context, *hosts, static_cast<std::size_t>(own.size())));
}

void host_agents(MPI_Comm ranks, const Context& context) {
  const boost::mpi::communicator own = own_copy(ranks);
  if (own.rank() > 0) return serve(own, context);
  if (own.size() > 1) connect_to_hosts(own).reset();
  throw InputError("rank 0 is the coordinator, and must call run()");
}

}  // namespace coopguard
