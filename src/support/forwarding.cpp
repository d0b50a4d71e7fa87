#include "support/forwarding.hpp"

#include <chrono>
#include <cstdio>
#include <thread>

#include "support/environment.hpp"

namespace coopguard {

void await_forwarding() {
  if (variable("PRTE_LAUNCHED").empty()) return;
  std::fflush(stdout);
  std::this_thread::sleep_for(std::chrono::milliseconds(500));
}

}  // namespace coopguard
