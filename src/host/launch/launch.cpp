#include "host/launch/launch.hpp"

#include <fmt/format.h>

#include <boost/mpi/communicator.hpp>
#include <boost/mpi/environment.hpp>

#include <cstring>

#include "host/launch/mpi_defaults.hpp"
#include "host/launch/thread_defaults.hpp"
#include "host/mpi_exchange.hpp"
#include "support/exit.hpp"
#include "support/parallel.hpp"
#include "support/signals.hpp"

namespace coopguard {

int launch(const ProgramLookup& find_program, bool needs_ranks,
           const std::function<int(const Launch&)>& coordinate) {
  const Task task = this_task();
  const auto alone = [&] {
    LocalExchange exchange(find_program);
    return coordinate({exchange, 1, task});
  };
  stop_on_warning();
  const parallel::Team team(usual_threads());
  if (!needs_ranks && task.rank > 0 && task.is_direct && !tasks_are_independent()) return 0;
  if (!needs_ranks || !task.may_connect || task.count == 1) return alone();

  apply_mpi_defaults();
  const boost::mpi::environment environment(boost::mpi::threading::funneled);
  const boost::mpi::communicator world;
  if (world.size() == 1) return alone();
  const bool may_use_threads =
      boost::mpi::environment::thread_level() >= boost::mpi::threading::funneled;
  const parallel::Team granted(may_use_threads ? parallel::threads() : 1);
  if (world.rank() == 0) {
    const std::unique_ptr<Exchange> exchange = connect_to_hosts(world);
    return coordinate({*exchange, static_cast<std::size_t>(world.size()), task, may_use_threads});
  }
  stop_on_signals();
  try {
    serve_coordinator(world, find_program, stop_requested);
  } catch (const std::exception& error) {
    // Not an agent's failure, which goes to the coordinator, but the host's own.
    fmt::print(stderr, "coopguard: rank {}: {}\n", world.rank(), error.what());
    boost::mpi::environment::abort(static_cast<int>(Exit::failed));
  }
  return 0;
}

std::string mpi_library() {
  std::string description(MPI_MAX_LIBRARY_VERSION_STRING, '\0');
  int length = 0;
  MPI_Get_library_version(description.data(), &length);
  return description.substr(0, std::strcspn(description.c_str(), ",\n"));
}

}  // namespace coopguard
