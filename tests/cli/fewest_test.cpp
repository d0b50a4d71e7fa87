#include "cli/cli.hpp"
#include "guarding/fewest/exact/exact.hpp"

namespace coopguard::test {
namespace {

using testing::ContainsRegex;

class FewestCli : public Cli {};

TEST_F(FewestCli, TheTheoremsGuardsPointToFewer) {
  for (const auto& [command, advice] : {std::pair{"solve", "use solve --fewest"},
                                        {"run", "add --algorithm leader --fewest"},
                                        {"run --algorithm waves", "add --fewest"}}) {
    EXPECT_THAT(shell(std::string("coopguard ") + command + R"( "$PLAN")").out,
                HasSubstr(std::string("not the fewest: for fewer, ") + advice));
  }
  const std::string summary = shell(R"(coopguard solve "$PLAN" --fewest)").out;
  EXPECT_THAT(summary, ContainsRegex("guards +6 +at least [56] are needed"));
  EXPECT_THAT(summary, testing::Not(HasSubstr("not the fewest")));
}

TEST_F(FewestCli, AgentsFindTheGuardsThatSolveFinds) {
  const json solved = json_of(R"(coopguard solve "$PLAN" --fewest --effort 2 --json)");
  EXPECT_EQ(solved.at("algorithm"), "centralized-fewest");
  EXPECT_EQ(solved.at("optimal"), solved.at("lower_bound") == solved.at("guards").size());
  for (const std::string algorithm : {"leader", "channels", "waves"}) {
    SCOPED_TRACE(algorithm);
    const std::string run =
        R"(coopguard run "$PLAN" --fewest --effort 2 --json --start 10,9 --algorithm )" + algorithm;
    const json result = json_of(run + " --out r.json");
    for (const char* key : {"guards", "lower_bound", "optimal", "verified"})
      EXPECT_EQ(result.at(key), solved.at(key)) << key;
    EXPECT_EQ(result.at("options").at("parameters"), "fewest=1,effort=2");
    EXPECT_EQ(shell("coopguard render r.json --out r.html").status, 0);

    json_of(run + " --checkpoint c --max-rounds 30", 4);
    EXPECT_THAT(shell(run + " --checkpoint c --resume --parameters effort=3").err,
                HasSubstr("parameters"));
    EXPECT_EQ(
        json_of("mpirun.sh -np 3 " + run + " --checkpoint c --resume && rm -f c").at("digest"),
        result.at("digest"));
  }
}

TEST_F(FewestCli, ALeaderNeedsOnlyItsGuards) {
  const std::string arguments = R"( "$PLAN" --algorithm leader --fewest )";
  EXPECT_EQ(shell("coopguard inspect --ranks" + arguments).out, "7\n");
  const json result = json_of("mpirun.sh -np 7 coopguard run --agents 6 --json" + arguments);
  EXPECT_EQ(result.at("guards").size(), 6U);
  EXPECT_EQ(result.at("digest"),
            json_of("coopguard run --agents 6 --json --no-sleep" + arguments).at("digest"));
  for (const std::string launcher : {"", "mpirun.sh -np 3 "}) {
    const Outcome outcome = shell(launcher + "coopguard run --agents 5" + arguments);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("5 is too few; leader found that it needs 6"));
  }
}

TEST_F(FewestCli, RefusesWhatItCannotDo) {
  for (const auto& [arguments, message] :
       {std::pair{"run --fewest", "use --algorithm leader, channels or waves"},
        {"run --effort 3 --algorithm leader", "--fewest"},
        {"run --algorithm leader --parameters fewset=1", "fewset"},
        {"run --algorithm leader --parameters fewest=2", "fewest"},
        {"run --algorithm channels --fewest --agents 6", "too few"},
        {"solve --fewest --exact", "--vertex-guards"},
        {"solve --fewest --time-limit 3", "--exact"},
        {"solve --fewest --channels", "exclude each other"}}) {
    const Outcome outcome = shell(std::string("coopguard ") + arguments + R"( "$PLAN")");
    EXPECT_EQ(outcome.status, 2) << arguments;
    EXPECT_THAT(outcome.err, HasSubstr(message));
  }
}

TEST_F(FewestCli, ExactProvesOrKeepsTheBestSoFar) {
  const std::string exact = "coopguard solve --fewest --vertex-guards --exact --json ";
  if (!fewest::has_clp()) {
    EXPECT_THAT(shell(exact + R"("$PLAN")").err, HasSubstr("coinor-libclp-dev"));
    return;
  }
  const json proved = json_of(exact + R"("$PLAN" --out r.json)");
  EXPECT_EQ(proved.at("guards").size(), 7U);
  EXPECT_EQ(proved.at("lower_bound"), 7);
  EXPECT_EQ(proved.at("optimal"), true);
  EXPECT_EQ(
      shell(R"(coopguard verify "$PLAN" r.json && coopguard render r.json --out r.svg)").status, 0);

  shell("coopguard generate random --vertices 1500 --out hard.wkt");
  const std::string interrupted = exact + R"(hard.wkt --effort 1 2>log &
    until grep -qs gap log; do sleep 0.05; done; kill $!; wait $!)";
  for (const json& best : {json_of(exact + "hard.wkt --time-limit 0.5"), json_of(interrupted, 4)}) {
    EXPECT_EQ(best.at("verified"), true);
    EXPECT_EQ(best.at("optimal"), false);
    EXPECT_LT(best.at("lower_bound"), best.at("guards").size());
  }
}

}  // namespace
}  // namespace coopguard::test
