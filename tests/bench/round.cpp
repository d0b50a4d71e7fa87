// A round of delaunay with one rank for each agent, beside a bare scatter and gather of 64 bytes on
// the same ranks, with the same settings. Run it under mpirun, on at least 9 ranks. It prints the
// seconds of both.

#include <array>
#include <boost/mpi/collectives.hpp>
#include <boost/mpi/environment.hpp>

#include "bench/timing.hpp"
#include "families/families.hpp"
#include "harness/test_agents.hpp"
#include "host/launch/mpi_defaults.hpp"
#include "host/mpi_exchange.hpp"

namespace coopguard::test {
namespace {

void compare_rounds() {
  apply_mpi_defaults();
  const boost::mpi::environment environment;
  const boost::mpi::communicator world;
  const auto agents = static_cast<std::size_t>(world.size() - 1);
  const std::size_t holes = agents / 8;
  const Gallery gallery(generate("random", 2 * agents + 2 - 2 * holes, holes, 1));
  const RunSetup options{"delaunay", gallery.polygon().outer().front(), agents};
  const std::size_t rounds = run(gallery, options).total.rounds;

  const Work emulated = [&]() -> std::size_t {
    if (world.rank() == 0) return run(gallery, options, *connect_to_hosts(world)).total.rounds;
    serve_coordinator(world, find_test_program, [] { return false; });
    return rounds;
  };
  const Work bare = [&] {
    std::array<Cell, 8> own{};
    Buffer all(own.size() * (agents + 1));
    for (std::size_t round = 0; round < rounds; ++round) {
      boost::mpi::scatter(world, all.data(), own.data(), own.size(), 0);
      boost::mpi::gather(world, own.data(), own.size(), all.data(), 0);
    }
    return rounds;
  };
  const std::vector<double> seconds = fastest_seconds({emulated, bare}, 9);
  const auto count = static_cast<double>(rounds);
  if (world.rank() == 0) fmt::print("{} {}\n", seconds[0] / count, seconds[1] / count);
}

}  // namespace
}  // namespace coopguard::test

int main() { return coopguard::test::run_tool(coopguard::test::compare_rounds); }
