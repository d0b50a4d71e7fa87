#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "algorithms/catalog.hpp"
#include "engine/emulate.hpp"

// What every run of every algorithm must do.

namespace coopguard {

/// A run that does not.
struct Fault {
  enum class Kind : std::uint8_t { failure, endless, unverified, too_many_guards, sleep, hosts };

  Kind kind;
  std::string what;
  std::optional<FailurePlace> place = {};
};

/// Runs an algorithm, and judges the runs.
class Examiner {
 public:
  static constexpr std::size_t split_hosts = 3;

  Examiner(const CatalogEntry& algorithm, ProgramLookup find_program)
      : algorithm_(algorithm), find_program_(find_program) {}

  const CatalogEntry& algorithm() const { return algorithm_; }

  /// It must end, within `max_rounds` if that is set, with verified guards that keep the
  /// algorithm's bound.
  std::optional<Fault> examine(const Gallery& gallery, const RunOptions& options,
                               RunRecord& record) const;

  /// Neither sleeping nor splitting the agents over hosts may change anything.
  std::optional<Fault> compare(const Gallery& gallery, const RunOptions& options) const;

  /// The first round and agent in which those runs differ. It keeps both whole, so they must be
  /// small.
  void locate(Fault& difference, const Gallery& gallery, RunOptions options) const;

 private:
  const CatalogEntry& algorithm_;
  ProgramLookup find_program_;
};

}  // namespace coopguard
