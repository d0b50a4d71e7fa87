#include "engine/emulate.hpp"
#include "engine/roster.hpp"
#include "support/environment.hpp"
#include "support/text.hpp"

// Calls each part of the program that purity.sh looks for by name, so that a rename which would
// disarm it fails a test. It is compiled, and never run.

namespace coopguard::test {

void cheat(const Gallery& gallery, World& world, Roster& roster, Host& host,
           Exchange& hosts) {
  Bundle reply;
  world.leave_convoys({});
  roster.end_round();
  host.serve({}, reply);
  emulate(gallery, {}, hosts);
  read_text(variable("POLYGON"));
}

}  // namespace coopguard::test
