#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/emulate.hpp"
#include "support/parallel.hpp"

namespace coopguard::test {

/// Sets the threads of the process for as long as it lasts.
class WithThreads {
 public:
  explicit WithThreads(std::size_t threads) { parallel::set_threads(threads); }
  WithThreads(const WithThreads&) = delete;
  WithThreads& operator=(const WithThreads&) = delete;
  ~WithThreads() { parallel::set_threads(before_); }

 private:
  std::size_t before_ = parallel::threads();
};

/// Those of the catalog, and then the given ones.
std::vector<std::string> algorithm_names(const std::vector<std::string>& more = {});

/// The fewest agents that an algorithm of the catalog runs with. Any other gets enough for a crowd.
std::size_t agents_for(std::string_view algorithm, const Gallery& gallery);

/// The product's algorithms, and the agents of test_agents.cpp, which probe the engine or cheat.
const Program* find_test_program(std::string_view name);

/// The polygon that those agents are written for: a square of side 10 with a square hole from 3
/// to 7.
const Gallery& square_with_hole();

/// The message of the RunFailure that a run from (0, 0) in that polygon ends with, or "no failure".
std::string failure_of(const std::string& algorithm, std::size_t agents, Exchange& exchange,
                       bool sleep = true);

/// Under the algorithm's own perception.
RunRecord run(const Gallery& gallery, RunOptions options, Exchange& exchange);

/// The same, in this process.
RunRecord run(const Gallery& gallery, const RunOptions& options, std::size_t hosts = 1);

/// Everything in a record that must not depend on ranks or on sleeping.
std::string observables(const RunRecord& record);

}  // namespace coopguard::test
