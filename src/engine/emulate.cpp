#include "engine/emulate.hpp"

#include "engine/coordinator.hpp"

namespace coopguard {

RunRecord emulate(const Gallery& gallery, const RunOptions& options, Exchange& exchange,
                  Observers observers, Buffer snapshot) {
  Coordinator coordinator(gallery, options, exchange, observers.on_round);
  snapshot.empty() ? coordinator.begin() : coordinator.resume(std::exchange(snapshot, {}));

  const Snapshotter take_snapshot = [&] { return coordinator.snapshot(); };
  while (!coordinator.finished()) {
    const Progress progress = coordinator.progress();
    if (options.max_rounds && progress.rounds >= *options.max_rounds) break;
    coordinator.require_progress();
    if (observers.on_progress && !observers.on_progress(progress, take_snapshot)) break;
    coordinator.play_round();
  }
  if (observers.on_end) observers.on_end(coordinator.progress(), take_snapshot);
  return coordinator.take_record();
}

}  // namespace coopguard
