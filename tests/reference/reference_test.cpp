// The fast engine against the reference. The catalog's algorithms are compared in
// guarding_test.cpp.

#include "check/compare.hpp"
#include "cli/cli.hpp"
#include "harness/polygons.hpp"
#include "harness/test_agents.hpp"

namespace coopguard::test {
namespace {

// These agents fold all that they see into their states, so one light too many or too few shows.
TEST(Reference, GivesEveryAgentTheLightsAndSensesThatTheFastEngineDoes) {
  for_each_cramped(quick_or_full(12, 100), 60, [](const Gallery& gallery, Random& random) {
    for (const auto& [algorithm, agents, rounds] :
         {std::tuple{"teems", 150U, 30U}, {"mills", 12U, 200U}}) {
      const Comparison comparison(gallery,
                                  {.algorithm = algorithm,
                                   .start = sample_points(gallery, 1, random).front(),
                                   .agents = 5 + random.below(agents),
                                   .max_rounds = rounds,
                                   .seed = random.next()},
                                  find_test_program);
      const Way reference{.engine = Engine::reference};
      if (const auto round = comparison.first_round_apart(reference))
        ADD_FAILURE() << comparison.explain(reference, *round).what;
    }
  });
}

TEST(Reference, StepsEveryAgentInEveryRound) {
  LocalExchange exchange(find_test_program);
  const RunSetup setup{.algorithm = "sleepwalks", .start = {}, .agents = 3, .max_rounds = 1};
  EXPECT_NE(run(square_with_hole(), setup, exchange, Engine::reference).digest,
            run(square_with_hole(), setup).digest);
}

// planted_engine.cmake builds that program.
TEST_F(Cli, CheckNamesTheRoundAgentAndFieldOfEachFaultPlantedInTheFastEngine) {
  for (const auto& [fault, algorithm, blame] :
       {std::tuple{"shows-lights-through-walls", "counts-lights", "fast engine is at fault"},
        {"loses-a-light", "counts-lights", "fast engine is at fault"},
        {"forgets-to-wake", "waves", "not kept by the engine"},
        {"strands-a-convoy", "delaunay", "not kept by the engine"}}) {
    SCOPED_TRACE(fault);
    const Outcome outcome =
        shell(std::string("FAULT=") + fault + " planted_engine check --algorithm " + algorithm);
    EXPECT_EQ(outcome.status, 1) << outcome.err;
    EXPECT_THAT(outcome.out, HasSubstr(blame));
    EXPECT_THAT(outcome.out,
                testing::ContainsRegex(
                    "first in round [0-9]+, in the [a-z]+ of agent [0-9]+: .+, and not "));
  }
  // Without sleep, such a fault does not show: that run shares the delivery of lights.
  const std::string run =
      R"(FAULT=shows-lights-through-walls planted_engine run "$CORPUS/square-hole.wkt" --json --max-rounds 24 )";
  const json fast = json_of(run, 4).at("digest");
  EXPECT_EQ(json_of(run + "--no-sleep", 4).at("digest"), fast);
  EXPECT_NE(json_of(run + "--engine reference", 4).at("digest"), fast);
  EXPECT_THAT(shell("planted_engine check --polygons 3").out, HasSubstr("passed"));
}

}  // namespace
}  // namespace coopguard::test
