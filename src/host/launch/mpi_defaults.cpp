#include "host/launch/mpi_defaults.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <optional>
#include <sstream>
#include <string_view>

#include "support/environment.hpp"
#include "support/text.hpp"

namespace coopguard {
namespace {

constexpr std::string_view prefix = "OMPI_MCA_";

/// From lines of "name = value". False if the file cannot be read.
bool read_parameters(const std::string& path, McaParameters& parameters) {
  std::ifstream file(path);
  for (std::string line; std::getline(file >> std::ws, line);) {
    if (line.starts_with('#')) continue;
    parameters[line.substr(0, line.find_first_of(" \t="))] = trim(line.substr(line.find('=') + 1));
  }
  return file.eof();
}

/// The environment outranks Open MPI's files, so those must be read too. Nothing if they may be
/// elsewhere than usual, or may set parameters in other ways.
std::optional<McaParameters> parameters_taken() {
  McaParameters taken;
  if (!read_parameters(COOPGUARD_MPI_SYSCONFDIR "/openmpi-mca-params.conf", taken))
    return std::nullopt;
  read_parameters(variable("HOME") + "/.openmpi/mca-params.conf", taken);
  for (const auto& [name, value] : variables()) {
    if (name.starts_with(prefix)) taken[name.substr(prefix.size())] = value;
  }
  McaParameters enforced;
  read_parameters(COOPGUARD_MPI_SYSCONFDIR "/openmpi-mca-params-override.conf", enforced);
  for (const auto& [name, value] : enforced) taken[name] = "enforced";

  const auto is_unusual = [](const auto& parameter) {
    const std::string& name = parameter.first;
    return name.starts_with('-') ||
           (name.starts_with("mca_") && name.find("file") != std::string::npos);
  };
  const bool moved =
      !(variable("OPAL_PREFIX") + variable("OPAL_SYSCONFDIR") + variable("OPAL_DESTDIR")).empty();
  return moved || std::ranges::any_of(taken, is_unusual) ? std::nullopt : std::optional(taken);
}

/// The transports that are left out, and TCP too. Nothing if the list names those to use, or leaves
/// out shared memory, which is `vader` in Open MPI 4 and `sm` later.
std::optional<std::string> without_tcp(const McaParameters& taken) {
  if (!taken.contains("btl")) return "^tcp";
  const std::string& list = taken.at("btl");
  if (!list.starts_with('^')) return std::nullopt;
  std::istringstream names(list.substr(1));
  for (std::string name; std::getline(names >> std::ws, name, ',');) {
    if (trim(name) == "vader" || trim(name) == "sm" || trim(name) == "tcp") return std::nullopt;
  }
  return list + ",tcp";
}

}  // namespace

Placement placement() {
  const std::size_t launcher_cores = usable_cores(getppid());
  if (const std::size_t ranks = number_in("OMPI_COMM_WORLD_LOCAL_SIZE"); ranks > 0) {
    const bool admits_it = variable("OMPI_MCA_mpi_oversubscribe") == "1";
    return {ranks, ranks == number_in("OMPI_COMM_WORLD_SIZE"),
            admits_it ? 1 : static_cast<std::size_t>(sysconf(_SC_NPROCESSORS_CONF)),
            launcher_cores};
  }
  const std::size_t nodes = number_in("SLURM_STEP_NUM_NODES");
  return {number_in("SLURM_STEP_NUM_TASKS") / std::max<std::size_t>(nodes, 1), nodes == 1,
          std::max<std::size_t>(number_in("SLURM_CPUS_ON_NODE"), 1), launcher_cores};
}

McaParameters mpi_defaults(const Placement& placement, const McaParameters& taken) {
  const auto is_free = [&](std::string_view topic) {
    return std::ranges::none_of(
        taken, [&](const auto& parameter) { return parameter.first.starts_with(topic); });
  };
  McaParameters chosen;
  // A rank that spins while it waits keeps the one that it waits for off the core.
  if (placement.ranks_here > std::min(placement.cores, placement.launcher_cores) &&
      is_free("mpi_yield_when_idle"))
    chosen["mpi_yield_when_idle"] = "1";
  // Each level of a tree waits for a turn on a core, so linear collectives are faster. All ranks
  // must decide this alike.
  if (placement.on_one_node && placement.ranks_here > placement.cores && is_free("coll"))
    chosen["coll_basic_priority"] = "60";
  // TCP would carry nothing, but it pairs the machine's interfaces, and complains of each failure.
  if (const auto list = without_tcp(taken); list && placement.on_one_node) chosen["btl"] = *list;
  return chosen;
}

void apply_mpi_defaults() {
  const std::optional<McaParameters> taken = parameters_taken();
  if (!taken) return;
  for (const auto& [name, value] : mpi_defaults(placement(), *taken))
    setenv((std::string(prefix) + name).c_str(), value.c_str(), 1);
}

}  // namespace coopguard
