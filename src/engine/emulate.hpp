#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "coopguard/geometry/gallery.hpp"
#include "coopguard/model/violation.hpp"
#include "engine/record.hpp"
#include "engine/run_options.hpp"
#include "host/exchange.hpp"
#include "world/hidden.hpp"

namespace coopguard {

/// How far a run has come.
struct Progress {
  std::uint64_t rounds = 0;
  std::uint64_t broadcasts = 0;
  std::string_view phase;
};

/// Takes a snapshot of the run as it stands, from which it can go on with any number of hosts.
using Snapshotter = std::function<Buffer()>;
using RoundHandler = std::function<void(const RoundRecord&)>;

/// Any of them may be left out.
struct Observers {
  /// Before each round. Returns false to stop the run.
  std::function<bool(const Progress&, const Snapshotter&)> on_progress = {};
  /// After each round, and first for the round from which the run starts or resumes.
  RoundHandler on_round = {};
  /// When the run has finished or stopped, but not if it fails.
  std::function<void(const Progress&, const Snapshotter&)> on_end = {};
};

/// A snapshot that is not one of this run.
class BadSnapshot : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A run that broke a rule of the model, or could not finish.
class RunFailure : public std::runtime_error {
 public:
  RunFailure(std::optional<Rule> rule, FailurePlace place, const std::string& what)
      : std::runtime_error(what), rule_(rule), place_(place) {}
  std::optional<Rule> rule() const { return rule_; }
  FailurePlace place() const { return place_; }

 private:
  std::optional<Rule> rule_;
  FailurePlace place_;
};

/// The round loop, from the start or from a snapshot. Runs until all agents have halted, or it is
/// stopped. The start must be in the polygon. Throws RunFailure, TooFewAgents and BadSnapshot.
RunRecord emulate(const Gallery& gallery, const RunOptions& options, Exchange& exchange,
                  Observers observers = {}, Buffer snapshot = {});

}  // namespace coopguard
