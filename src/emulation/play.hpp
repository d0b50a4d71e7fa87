#pragma once

#include <stdexcept>
#include <utility>

#include "emulation/failures.hpp"
#include "emulation/observers.hpp"
#include "emulation/setup.hpp"

namespace coopguard {

/// The round loop of either engine, from the start or from a snapshot. Runs until all agents have
/// halted, or it is stopped. Throws RunFailure, TooFewAgents and BadSnapshot.
template <class Coordinator>
RunRecord play(Coordinator& coordinator, const RunSetup& setup, Exchange& exchange,
               const Observers& observers, Buffer snapshot) {
  if (snapshot.empty()) {
    coordinator.begin();
  } else {
    try {
      const Buffer cells = std::move(snapshot);
      WireReader reader(cells);
      coordinator.resume(reader);
      if (!reader.done()) throw BadSnapshot("it is too long");
    } catch (const std::logic_error& error) {
      throw BadSnapshot(error.what());
    } catch (const RunFailure& failure) {
      throw BadSnapshot(failure.what());
    }
  }

  const Snapshotter take_snapshot = [&] { return coordinator.snapshot(); };
  while (!coordinator.finished()) {
    const RunProgress progress = coordinator.progress();
    if (setup.max_rounds && progress.rounds >= *setup.max_rounds) break;
    require_progress(progress);
    if (observers.on_progress &&
        (!observers.on_progress(progress, take_snapshot) || exchange.stop_requested()))
      break;
    coordinator.play_round();
  }
  if (observers.on_end) observers.on_end(coordinator.progress(), take_snapshot);

  RunRecord record = coordinator.take_record();
  exchange.ask_all<request::AskPeakMemory, reply::PeakMemory>(
      [&](std::size_t /*host*/, reply::PeakMemory peak) {
        record.host_memory = std::max(record.host_memory, peak.bytes);
      });
  return record;
}

}  // namespace coopguard
