#include "engine/peak_memory.hpp"

#include <fstream>
#include <string>

namespace coopguard {

// getrusage() would count the peak of the program that started this one, too.
std::uint64_t peak_memory() {
  std::ifstream status("/proc/self/status");
  std::string word;
  while (status >> word && word != "VmHWM:") {
  }
  std::uint64_t kibibytes = 0;
  status >> kibibytes;
  return kibibytes * 1024;
}

}  // namespace coopguard
