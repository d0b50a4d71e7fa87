#include "sweep/provenance.hpp"

#include <fmt/chrono.h>
#include <sys/utsname.h>

#include <ctime>
#include <fstream>

#include "build_facts.hpp"
#include "host/launch/launch.hpp"
#include "support/environment.hpp"
#include "support/text.hpp"

namespace coopguard {
namespace {

std::string cpu_model() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    if (line.starts_with("model name")) return std::string(trim(line.substr(line.find(':') + 1)));
  }
  return "";
}

}  // namespace

Row provenance() {
  static const std::string cpu = cpu_model();
  static const std::string mpi = mpi_library();
  utsname system{};
  uname(&system);

  return {{"program_version", COOPGUARD_VERSION},
          {"commit", build_facts::commit},
          {"build", build_facts::build},
          {"mpi", mpi},
          {"machine", system.nodename},
          {"cpu", cpu},
          {"cores", std::to_string(usable_cores())},
          {"slurm_job", variable("SLURM_JOB_ID")},
          {"started", fmt::format("{:%FT%TZ}", fmt::gmtime(std::time(nullptr)))}};
}

}  // namespace coopguard
