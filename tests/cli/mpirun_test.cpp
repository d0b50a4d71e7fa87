#include "cli/cli.hpp"
#include "harness/test_agents.hpp"

namespace coopguard::test {
namespace {

class Mpirun : public Cli {};

TEST_F(Mpirun, TheDigestIsTheSameOnAnyRanksAndWithoutSleep) {
  for (const std::string algorithm : {"delaunay", "small-memory"}) {
    const std::string run =
        R"(coopguard run "$PLAN" --start 1/3,2 --id-seed 9 --out - --algorithm )" + algorithm;
    const json alone = json_of(run);
    const json one_each = json_of("mpirun.sh -np 30 " + run);
    EXPECT_EQ(one_each.at("ranks"), 30);
    for (const json& other :
         {one_each, json_of("mpirun.sh -np 3 " + run), json_of(run + " --no-sleep")}) {
      for (const char* key : {"digest", "agents", "guards", "phases", "distance"})
        EXPECT_EQ(other.at(key), alone.at(key)) << key;
    }
  }
}

TEST_F(Mpirun, EveryAlgorithmIsTheSameWithOneRankForEachAgent) {
  for (const std::string& algorithm : algorithm_names()) {
    const std::string run =
        R"(coopguard run "$CORPUS/few-flips.wkt" --out - --algorithm )" + algorithm;
    const json alone = json_of(run);
    const json one_each =
        json_of("mpirun.sh -np " + std::to_string(alone.at("agents").get<int>() + 1) + " " + run);
    for (const char* key : {"digest", "agents", "channels"})
      EXPECT_EQ(one_each.at(key), alone.at(key)) << key;
  }
}

TEST_F(Mpirun, ExtraRanksAreSpareAgentsUnlessTheFleetIsGiven) {
  const std::string run = R"(coopguard run "$CORPUS/square-hole.wkt" --out -)";
  EXPECT_EQ(json_of("mpirun.sh -np 8 " + run).at("digest"),
            json_of(run + " --agents 7").at("digest"));
  EXPECT_EQ(json_of("mpirun.sh -np 8 " + run + " --agents 4").at("digest"),
            json_of("mpirun.sh -np 1 " + run).at("digest"));
}

TEST_F(Mpirun, AnErrorEndsAllRanksAndIsPrintedOnce) {
  for (const auto& [arguments, status] :
       {std::pair{"absent.wkt", 2}, {R"("$PLAN" --fast)", 2}, {R"("$PLAN" --max-rounds 9)", 4}}) {
    const Outcome outcome = shell(std::string("mpirun.sh -np 5 coopguard run ") + arguments);
    EXPECT_EQ(outcome.status, status);
    EXPECT_THAT(outcome.err, HasSubstr("coopguard: "));
    EXPECT_EQ(outcome.err.find("coopguard: "), outcome.err.rfind("coopguard: "));
  }
}

TEST_F(Mpirun, OtherCommandsAnswerOnce) {
  EXPECT_EQ(shell(R"(mpirun.sh -np 3 coopguard inspect "$PLAN" --ranks)").out, "30\n");
}

}  // namespace
}  // namespace coopguard::test
