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

TEST_F(Mpirun, AScriptThatIsTheTaskRunsManyCommands) {
  write("experiment.yaml", "{algorithms: delaunay, families: comb, sizes: 10, ranks: [1, 2]}");
  const Outcome one =
      shell(R"(mpirun.sh -np 1 bash -ec 'coopguard inspect "$PLAN"; coopguard solve "$PLAN"
    coopguard run "$PLAN"; coopguard run "$PLAN"; coopguard sweep experiment.yaml --out swept; true')");
  EXPECT_EQ(one.status, 0) << one.out << one.err;

  const json result =
      json_of(R"(mpirun.sh -np 3 bash -ec 'ranks=$(coopguard inspect "$PLAN" --ranks)
    coopguard run "$PLAN" --agents $((ranks + 1)) --json; coopguard solve "$PLAN" >/dev/null; true')");
  EXPECT_EQ(result.at("ranks"), 3);
  EXPECT_EQ(result.at("agents"), 31);
}

TEST_F(Mpirun, CopiesOfAnotherLauncherStop) {
  const std::string run =
      R"( PMI_SIZE=2 OMPI_MCA_oob_tcp_if_include=lo OMPI_MCA_btl=self coopguard run "$PLAN")";
  const Outcome first = shell("PMI_RANK=0" + run);
  EXPECT_EQ(first.status, 2);
  EXPECT_THAT(first.err, HasSubstr("the launcher started 2 copies"));
  const Outcome second = shell("PMI_RANK=1" + run);
  EXPECT_EQ(second.status, 2);
  EXPECT_EQ(second.out + second.err, "");
  EXPECT_EQ(shell("COOPGUARD_INDEPENDENT=1 PMI_RANK=1" + run).status, 0);
}

}  // namespace
}  // namespace coopguard::test
