#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/emulate.hpp"
#include "library/run_plan.hpp"
#include "reference/emulate.hpp"
#include "support/parallel.hpp"

namespace coopguard::test {

/// Those of the catalog, and then the given ones.
std::vector<std::string> algorithm_names(const std::vector<std::string>& more = {});

/// The same, without those that only the reference engine runs.
std::vector<std::string> fast_algorithm_names(const std::vector<std::string>& more = {});

/// The fewest agents that an algorithm of the catalog runs with. Any other gets enough for a crowd.
std::size_t agents_for(std::string_view algorithm, const Gallery& gallery);

/// The product's algorithms, and the agents of test_agents.cpp, which probe the engine or cheat.
const Program* find_test_program(std::string_view name);

/// The polygon that those agents are written for: a square of side 10 with a square hole from 3
/// to 7.
const Gallery& square_with_hole();

/// The message of the RunFailure that a run from (0, 0) in that polygon ends with, or "no failure".
std::string failure_of(const std::string& algorithm, std::size_t agents, Exchange& exchange,
                       Engine engine = Engine::fast);

/// Under the algorithm's own perception.
RunRecord run(const Gallery& gallery, RunSetup options, Exchange& exchange,
              Engine engine = Engine::fast);

/// The same, in this process.
RunRecord run(const Gallery& gallery, const RunSetup& options, std::size_t hosts = 1);

/// Everything in a record that must not depend on ranks or on sleeping.
std::string observables(const RunRecord& record);

}  // namespace coopguard::test
