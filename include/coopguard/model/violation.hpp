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

/// An agent throws this when it finds that the fleet is too small. The user is told how many agents
/// to ask for.
class TooFewAgents : public std::runtime_error {
 public:
  explicit TooFewAgents(std::uint64_t needed)
      : std::runtime_error(std::to_string(needed) + " agents are needed"), needed_(needed) {}
  std::uint64_t needed() const { return needed_; }

 private:
  std::uint64_t needed_;
};

}  // namespace coopguard
