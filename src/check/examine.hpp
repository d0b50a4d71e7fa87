#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "algorithms/catalog.hpp"
#include "check/compare.hpp"

// What every run of every algorithm must do.

namespace coopguard {

/// A run that does not.
struct Fault {
  enum class Kind : std::uint8_t {
    failure,
    endless,
    unverified,
    too_many_guards,
    sleep,
    engine,
    hosts,
    processes
  };

  Kind kind;
  std::string what;
  std::optional<FailurePlace> place = {};

  /// Between two ways to play one run.
  bool is_a_difference() const { return kind >= Kind::sleep; }
};

/// Runs an algorithm, and judges the runs.
class Examiner {
 public:
  static constexpr std::size_t split_hosts = 3;

  Examiner(const CatalogEntry& algorithm, ProgramLookup find_program)
      : algorithm_(algorithm), find_program_(std::move(find_program)) {}

  const CatalogEntry& algorithm() const { return algorithm_; }

  /// It must end, within `max_rounds` if that is set, with verified guards that keep the
  /// algorithm's bound.
  std::optional<Fault> examine(const Gallery& gallery, const RunSetup& setup, RunRecord& record,
                               const Observers& observers = {}) const;

  /// The reference engine must give the same configuration in every round, and so must more hosts.
  /// If it `explains`, it plays the runs again to name the agent and the field.
  std::optional<Fault> compare(const Gallery& gallery, const RunSetup& setup,
                               bool explains = true) const;

 private:
  const CatalogEntry& algorithm_;
  ProgramLookup find_program_;
};

}  // namespace coopguard
