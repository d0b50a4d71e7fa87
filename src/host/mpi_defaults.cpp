#include "host/mpi_defaults.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <optional>
#include <string_view>

#include "support/environment.hpp"

namespace coopguard {
namespace {

constexpr std::string_view prefix = "OMPI_MCA_";

/// Adds the first word of each line that is no comment. False if the file cannot be read.
bool read_names(const std::string& path, std::set<std::string>& names) {
  std::ifstream file(path);
  for (std::string line; std::getline(file >> std::ws, line);) {
    if (line.starts_with('#')) continue;
    names.insert(line.substr(0, line.find_first_of(" \t=")));
  }
  return file.eof();
}

/// The environment outranks Open MPI's files, so those must be read too. Nothing if they may be
/// elsewhere than usual, or may set parameters in other ways.
std::optional<std::set<std::string>> parameters_taken() {
  std::set<std::string> names;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view text = *entry;
    if (text.starts_with(prefix))
      names.emplace(text.substr(prefix.size(), text.find('=') - prefix.size()));
  }
  if (!read_names(COOPGUARD_MPI_SYSCONFDIR "/openmpi-mca-params.conf", names)) return std::nullopt;
  read_names(COOPGUARD_MPI_SYSCONFDIR "/openmpi-mca-params-override.conf", names);
  read_names(variable("HOME") + "/.openmpi/mca-params.conf", names);

  const auto is_unusual = [](const std::string& name) {
    return name.starts_with('-') ||
           (name.starts_with("mca_") && name.find("file") != std::string::npos);
  };
  const bool moved =
      !(variable("OPAL_PREFIX") + variable("OPAL_SYSCONFDIR") + variable("OPAL_DESTDIR")).empty();
  return moved || std::ranges::any_of(names, is_unusual) ? std::nullopt : std::optional(names);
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
  const std::size_t nodes = std::max<std::size_t>(number_in("SLURM_STEP_NUM_NODES"), 1);
  return {number_in("SLURM_STEP_NUM_TASKS") / nodes, nodes == 1,
          std::max<std::size_t>(number_in("SLURM_CPUS_ON_NODE"), 1), launcher_cores};
}

McaParameters mpi_defaults(const Placement& placement, const std::set<std::string>& taken) {
  const auto is_free = [&](std::string_view topic) {
    return std::ranges::none_of(taken,
                                [&](const std::string& name) { return name.starts_with(topic); });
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
  return chosen;
}

void apply_mpi_defaults() {
  const std::optional<std::set<std::string>> taken = parameters_taken();
  if (!taken) return;
  for (const auto& [name, value] : mpi_defaults(placement(), *taken))
    setenv((std::string(prefix) + name).c_str(), value.c_str(), 0);
}

}  // namespace coopguard
