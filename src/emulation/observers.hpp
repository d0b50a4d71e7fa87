#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "emulation/record.hpp"
#include "host/wire.hpp"

namespace coopguard {

/// How far a run has come.
struct RunProgress {
  std::uint64_t rounds = 0;
  std::uint64_t broadcasts = 0;
  std::string_view phase;
  std::uint64_t digest = 0;
  std::optional<std::uint64_t> period = {};  ///< Of a run that has begun to repeat itself.
  std::uint64_t epochs = rounds;
};

/// Takes a snapshot of the run as it stands, from which the same engine can go on with any number
/// of hosts.
using Snapshotter = std::function<Buffer()>;
using TurnHandler = std::function<void(std::uint64_t round, const Turns&)>;
using RoundHandler = std::function<void(const RoundRecord&)>;

/// Any of them may be left out.
struct Observers {
  /// Before each round. Returns false to stop the run. Without it, no host can stop the run either.
  std::function<bool(const RunProgress&, const Snapshotter&)> on_progress = {};
  /// After each round, and first for the round from which the run starts or resumes.
  RoundHandler on_round = {};
  /// After each round in which not all live agents simply act, even if it fails.
  TurnHandler on_turns = {};
  /// When the run has finished or stopped, but not if it fails.
  std::function<void(const RunProgress&, const Snapshotter&)> on_end = {};
};

}  // namespace coopguard
