#include "engine/emulate.hpp"

#include <utility>

#include "emulation/play.hpp"
#include "engine/coordinator.hpp"

namespace coopguard {

RunRecord emulate(const Gallery& gallery, const RunSetup& setup, Exchange& exchange,
                  const Observers& observers, Buffer snapshot) {
  Coordinator coordinator(gallery, setup, exchange, observers.on_round);
  return play(coordinator, setup, exchange, observers, std::move(snapshot));
}

}  // namespace coopguard
