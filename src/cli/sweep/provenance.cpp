#include "cli/sweep/provenance.hpp"

#include <fmt/chrono.h>
#include <sched.h>
#include <sys/utsname.h>

#include <algorithm>
#include <cstdlib>
#include <ctime>
#include <fstream>
#include <thread>

#include "build_facts.hpp"
#include "engine/launch.hpp"
#include "io/text.hpp"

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

std::size_t usable_cores() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) != 0)
    return std::max(1U, std::thread::hardware_concurrency());
  return static_cast<std::size_t>(CPU_COUNT(&cores));
}

Row provenance() {
  static const std::string cpu = cpu_model();
  static const std::string mpi = mpi_library();
  utsname system{};
  uname(&system);
  const char* job = std::getenv("SLURM_JOB_ID");
  return {{"program_version", COOPGUARD_VERSION},
          {"commit", build_facts::commit},
          {"build", build_facts::build},
          {"mpi", mpi},
          {"machine", system.nodename},
          {"cpu", cpu},
          {"cores", std::to_string(usable_cores())},
          {"slurm_job", job == nullptr ? "" : job},
          {"started", fmt::format("{:%FT%TZ}", fmt::gmtime(std::time(nullptr)))}};
}

}  // namespace coopguard
