#include "reference/emulate.hpp"

#include <utility>

#include "emulation/play.hpp"
#include "reference/coordinator.hpp"

namespace coopguard::reference {

RunRecord emulate(const Gallery& gallery, RunSetup setup, Exchange& exchange,
                  const Observers& observers, Buffer snapshot) {
  setup.sleep = false;
  Coordinator coordinator(gallery, setup, exchange, observers);
  return play(coordinator, setup, exchange, observers, std::move(snapshot));
}

}  // namespace coopguard::reference
