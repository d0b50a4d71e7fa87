#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>

#include "coopguard/model/violation.hpp"
#include "coopguard/model/word.hpp"

namespace coopguard {

/// Where a run went wrong.
struct FailurePlace {
  std::uint64_t round = 0;
  std::optional<Word> agent = {};  ///< Its ID.
};

/// A run that broke a rule of the model, or could not finish.
class RunFailure : public std::runtime_error {
 public:
  RunFailure(std::optional<Rule> rule, FailurePlace place, const std::string& what)
      : std::runtime_error(what), rule_(rule), place_(place) {}

  /// Nothing if the algorithm gave up, or makes no progress.
  std::optional<Rule> rule() const { return rule_; }
  FailurePlace place() const { return place_; }

 private:
  std::optional<Rule> rule_;
  FailurePlace place_;
};

}  // namespace coopguard
