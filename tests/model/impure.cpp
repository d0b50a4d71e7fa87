#include <sys/time.h>

#include <cerrno>
#include <chrono>
#include <cstdlib>
#include <ctime>
#include <iostream>

#include "engine/emulate.hpp"
#include "engine/roster.hpp"
#include "support/environment.hpp"
#include "support/text.hpp"

// Ways round the model, all of which purity.sh must name. It is compiled, and never run.

namespace coopguard::test {

void cheat(const Gallery& gallery, World& world, Roster& roster, Host& host, Exchange& hosts) {
  Bundle reply;
  world.leave_convoys({});
  roster.end_round();
  host.serve({}, reply);
  emulate(gallery, {}, hosts);
  read_text(variable("POLYGON"));
  timespec now{};
  timeval today{};
  std::clog << clock() << clock_gettime(CLOCK_REALTIME, &now) << gettimeofday(&today, nullptr)
            << random() << lrand48() << errno
            << std::chrono::steady_clock::now().time_since_epoch().count();
}

}  // namespace coopguard::test
