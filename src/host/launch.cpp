#include "host/launch.hpp"

#include <fmt/core.h>

#include <boost/mpi/communicator.hpp>
#include <boost/mpi/environment.hpp>

#include <cstdlib>
#include <cstring>

#include "host/mpi_defaults.hpp"
#include "host/mpi_exchange.hpp"
#include "host/thread_defaults.hpp"
#include "support/exit.hpp"
#include "support/parallel.hpp"
#include "support/signals.hpp"

namespace coopguard {
namespace {

/// mpirun sets the first; srun sets one of the others, by its --mpi option.
bool under_launcher() {
  return std::getenv("OMPI_COMM_WORLD_SIZE") != nullptr || std::getenv("PMIX_RANK") != nullptr ||
         std::getenv("PMI_RANK") != nullptr;
}

}  // namespace

int launch(ProgramLookup find_program, const std::function<int(const Launch&)>& coordinate) {
  const auto alone = [&](bool launched) {
    LocalExchange exchange(find_program);
    return coordinate({exchange, 1, launched});
  };
  stop_on_warning();
  parallel::set_threads(default_threads(core_limits(under_launcher())));
  if (!under_launcher()) return alone(false);

  apply_mpi_defaults();
  const boost::mpi::environment environment(boost::mpi::threading::funneled);
  const boost::mpi::communicator world;
  if (world.size() == 1) return alone(true);
  if (world.rank() == 0) {
    const std::unique_ptr<Exchange> exchange = connect_to_hosts();
    return coordinate({*exchange, static_cast<std::size_t>(world.size()), true});
  }
  stop_on_signals();
  try {
    serve_coordinator(find_program);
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
