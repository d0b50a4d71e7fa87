#pragma once

#include <optional>
#include <stdexcept>
#include <string>

#include "coopguard/model/failure.hpp"
#include "emulation/observers.hpp"

namespace coopguard {

/// A snapshot that is not one of this run.
class BadSnapshot : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Why an agent stops the run. Without a rule, the algorithm itself gave up.
struct AgentFailure {
  std::optional<Rule> rule;
  std::string what;
  std::uint64_t agents_needed = 0;
  bool is_abandoned = false;

  // Those that a coordinator finds.
  static AgentFailure second_notebook();
  static AgentFailure asks_for_coordinates();
  static AgentFailure moves_out_of_view();
  static AgentFailure moves_out_of_sight(const RationalPoint& from, const RationalPoint& to);
  static AgentFailure moves_too_finely(std::size_t bits, unsigned word_bits);

  /// Throws RunFailure, TooFewAgents or StepAbandoned.
  [[noreturn]] void raise(Word id, std::uint64_t round) const;
};

/// Throws RunFailure if the run has begun to repeat itself.
void require_progress(const RunProgress& progress);

}  // namespace coopguard
