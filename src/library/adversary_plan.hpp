#pragma once

#include <optional>
#include <string>
#include <vector>

#include "coopguard/library/context.hpp"
#include "coopguard/options/options.hpp"
#include "emulation/setup.hpp"
#include "formats/polygon_file.hpp"

namespace coopguard {

/// What a run's options say of its adversary, with the files that they name.
class AdversaryPlan {
 public:
  /// The polygon must outlive it. Throws InputError.
  AdversaryPlan(const PolygonFile& file, const RunOptions& given, const Context& context = {});

  /// Those that were given, with those of any schedule.
  const RunOptions& options() const { return options_; }
  /// Enough for each start in a file to be used, and for that many agents to survive.
  std::size_t agents_for(std::size_t survivors) const;

  /// Gives the setup its adversary. Throws InputError.
  void apply_to(RunSetup& setup) const;

 private:
  std::vector<RationalPoint> starts_for(std::size_t agents) const;
  void follow_the_schedule(RunSetup& setup) const;

  const PolygonFile& file_;
  std::optional<std::string> schedule_;  ///< Its text.
  RunOptions options_;
  std::vector<RationalPoint> given_starts_;
};

Adversaries adversaries_in(const RunOptions& options);

/// As in "the scheduler async, crashes". Those that are among `except` are left out.
std::string names_of(const Adversaries& kinds, const Adversaries& except = {});

}  // namespace coopguard
