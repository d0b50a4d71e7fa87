#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "library/run_plan.hpp"

namespace coopguard {

/// One way to play a run. All ways must give the same configurations.
struct Way {
  Engine engine = Engine::fast;
  bool sleep = true;
  std::size_t hosts = 1;
};

/// Where two ways part.
struct Difference {
  FailurePlace place;
  /// Such as "first in round 7, in the state of agent 3: role.depth is 2, and not 1".
  std::string what;
};

/// A run, to be played in several ways.
class Comparison {
 public:
  /// The gallery must outlive it.
  Comparison(const Gallery& gallery, RunSetup setup, ProgramLookup find_program);

  /// The first round whose digest is another that way than in the fast engine with all its
  /// shortcuts, or in which only one of them stops, or they stop for different reasons.
  std::optional<std::uint64_t> first_round_apart(const Way& way) const;
  /// Plays both again up to that round, and names the first agent and field that differ.
  Difference explain(const Way& way, std::uint64_t round) const;

 private:
  /// What a run leaves behind.
  struct Course {
    std::vector<std::uint64_t> digests;  ///< After each round, from 0.
    std::string failure;
    std::optional<Word> failing_agent;
  };

  Course play(const Way& way, RunSetup setup, const RoundHandler& on_round = {}) const;

  const Gallery& gallery_;
  RunSetup setup_;
  ProgramLookup find_program_;
  Course plain_;
};

}  // namespace coopguard
