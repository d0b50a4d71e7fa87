#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace coopguard {

/// The rules that an agent can break while it runs, numbered as in docs/model.md.
enum class Rule : std::uint8_t {
  bounded_state = 2,
  lights = 3,
  moves = 5,
  perception = 7,
  proximity = 8,
  coins = 9
};

/// An agent has broken a rule of the model. It stops the run.
class ModelViolation : public std::runtime_error {
 public:
  ModelViolation(Rule rule, const std::string& what) : std::runtime_error(what), rule_(rule) {}
  Rule rule() const { return rule_; }

 private:
  Rule rule_;
};

}  // namespace coopguard
