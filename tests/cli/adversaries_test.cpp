#include "cli/cli.hpp"

namespace coopguard::test {
namespace {

const std::string heal = "coopguard run $PLAN --algorithm healing ";
const std::string all_adversaries =
    "--scheduler async --non-rigid 0.7 --crashes 2 --frames private --starts scattered "
    "--adversary-seed 2 ";

class TheAdversaries : public Cli {
 protected:
  void expect_refused(const std::string& command, const std::string& why) const {
    const Outcome outcome = shell(command);
    EXPECT_EQ(outcome.status, 2) << command;
    EXPECT_THAT(outcome.err, HasSubstr(why)) << command;
  }
};

TEST_F(TheAdversaries, GiveOneDigestOnAnyRanksFromTheScheduleAndAfterResuming) {
  const std::string run = heal + "--id-seed 4 --json ";
  const json first =
      json_of(run + all_adversaries + "--save-schedule s --trace t --metrics m --out r");
  EXPECT_EQ(first.at("options").at("engine"), "reference");
  EXPECT_EQ(first.at("crashed").size(), 2U);
  EXPECT_EQ(first.at("agents"), 33);
  EXPECT_EQ(first.at("guards").size(), 31U);
  EXPECT_LT(first.at("epochs"), first.at("rounds"));
  EXPECT_THAT(shell("tail -1 m").out, testing::ContainsRegex("^[0-9]+,31,0,0,1,true"));

  json_of(run + all_adversaries + "--checkpoint c --trace u --max-rounds 50", 4);
  for (const std::string& command :
       {"mpirun.sh -np 4 " + run + all_adversaries + "--checkpoint c --trace u --resume",
        heal + "--json --schedule s --save-schedule again",
        run + all_adversaries + "--schedule s"}) {
    const json other = json_of(command);
    for (const char* key : {"digest", "rounds", "epochs", "crashed", "guards", "distinct_lights"})
      EXPECT_EQ(other.at(key), first.at(key)) << command;
  }
  EXPECT_EQ(shell("cmp t u && cmp s again").status, 0);
  EXPECT_NE(json_of(run + "--scheduler async --adversary-seed 3").at("digest"),
            json_of(run + "--scheduler async --adversary-seed 4").at("digest"));
  const Outcome drawn =
      shell("coopguard render r --out r.html && coopguard render t --legend --out -");
  EXPECT_EQ(drawn.err, "");
  EXPECT_THAT(drawn.out, HasSubstr("crashed agent"));
}

TEST_F(TheAdversaries, CrashAKeeperLongAfterTheSilenceAndItIsReplaced) {
  const json calm = json_of(heal + "--json --agents 32");
  const json healed = json_of(heal + "--json --crash 1@100000");
  EXPECT_EQ(healed.at("guards"), calm.at("guards"));
  EXPECT_EQ(healed.at("crashed"), json::array({1}));
  EXPECT_GT(healed.at("rounds"), 100'003);
  EXPECT_LT(healed.at("epochs"), 3 * calm.at("epochs").get<int>());

  const Outcome too_few = shell(heal + "--agents 31 --crashes 12");
  EXPECT_EQ(too_few.status, 1);
  EXPECT_THAT(too_few.err, HasSubstr("only 19 will survive"));
}

TEST_F(TheAdversaries, StartTheAgentsOnTheUsersPoints) {
  write("l.wkt", "POLYGON ((0 0, 4 0, 4 2, 2 2, 2 5, 0 5))");
  write("starts.txt", "4 0\n1/2 5\n1 1\n");
  const std::string run = "coopguard run l.wkt --algorithm healing --starts starts.txt ";
  EXPECT_EQ(json_of(run + "--json --max-rounds 0 --checkpoint c", 4).at("guards").size(), 3U);
  expect_refused(run + "--agents 2", "has 3 points, for 2 agents");
  expect_refused(run + "--out starts.txt", "starts.txt");
  write("starts.txt", "4 0\n1/2 5\n1 2\n");
  expect_refused(run + "--checkpoint c --resume", "has another --starts");
  write("starts.txt", "4 0\n4 5\n");
  expect_refused(run, "--starts: (4, 5) is outside");
}

TEST_F(TheAdversaries, GetANoticeAndAnHonestVerdictWhereTheyAreNotTolerated) {
  const Outcome stuck = shell("coopguard run $PLAN --scheduler ssync --save-schedule s");
  EXPECT_EQ(stuck.status, 3);
  EXPECT_THAT(stuck.err, HasSubstr("delaunay does not claim to tolerate the scheduler ssync"));
  EXPECT_EQ(shell("coopguard run $PLAN --schedule s").err, stuck.err);
  EXPECT_THAT(shell("coopguard run $CORPUS/square-hole.wkt --algorithm leader --frames private "
                    "--adversary-seed 1")
                  .err,
              testing::ContainsRegex("no end in sight|broke rule|it finds no"));
  EXPECT_EQ(json_of("coopguard run $PLAN --json --crash 29@100000 --agents 29", 0).at("crashed"),
            json::array({29}));
}

TEST_F(TheAdversaries, AreRefusedWhereTheyHaveNoMeaning) {
  for (const auto& [flags, why] :
       {std::pair{"--engine fast --crashes 1", "--engine fast has no adversary"},
        {"--engine fast", "cannot run healing"},
        {"--non-rigid 0", "more than 0"},
        {"--non-rigid -1", "is no length"},
        {"--scheduler sync", "fsync or ssync or async"},
        {"--agents 31 --crashes 31", "none be left"},
        {"--crash 99@1", "no agent has the ID \"99\""},
        {"--crash 1@1,1@2", "crashes twice"},
        {"--crash 1", "ID@ROUND"},
        {"--start 1,1 --starts scattered", "exclude each other"},
        {"--save-schedule s --checkpoint c --resume", "exclude each other"},
        {"--schedule $PLAN", "line 1"}})
    expect_refused(heal + flags, why);
}

TEST_F(TheAdversaries, FollowAScheduleWrittenByHandAndNameItsFaults) {
  const std::string head = R"({"format":"coopguard-schedule","version":1,"scheduler":"ssync"})"
                           "\n";
  write("l.wkt", "POLYGON ((0 0, 4 0, 4 2, 2 2, 2 5, 0 5))");
  const std::string run = "coopguard run l.wkt --algorithm healing --agents 2 --schedule s ";
  // Agent 2 walks to the corner, claims it and keeps it. Then 1 walks there, and both find nothing
  // to do.
  write("s", head + R"({"round":1,"act":[2]})"
                    "\n"
                    R"({"round":2,"act":[2]})"
                    "\n"
                    R"({"round":3,"act":[2]})");
  const json result = json_of(run + "--json");
  EXPECT_EQ(std::tuple(result.at("rounds"), result.at("epochs"), result.at("broadcasts")),
            std::tuple(5, 2, 2));

  expect_refused(run + "--scheduler async", "it is ssync, but --scheduler is async");
  expect_refused(run + "--crash 1@4", "edit that file instead");
  expect_refused(run + "--save-schedule s", "s");
  for (const auto& [line, why] : {std::pair{R"({"round":1,"act":[3]})", "no agent has the ID 3"},
                                  {R"({"round":1,"akt":[1]})", "\"akt\" is none of"},
                                  {R"({"round":0})", "rounds begin with 1"},
                                  {R"({"round":})", "s: line 2, column 10"},
                                  {R"({"round":1,"look":[1]})", "only the scheduler async"},
                                  {R"({"round":1,"stop":[[1,3]]})", "non_rigid"},
                                  {R"({"round":1,"act":[1],"crash":[1]})", "two turns"},
                                  {R"({"round":1,"crash":[1,2]})", "no agent would be left"},
                                  {R"({"agent":1,"start":[4,4]})", "outside"},
                                  {R"({"agent":1,"axes":[1,1]})", "private"}}) {
    write("s", head + line);
    expect_refused(run, "s: line 2");
    expect_refused(run, why);
  }
}

TEST_F(TheAdversaries, FollowEveryStoredScheduleAndCheckpoint) {
  const std::string stored = "$CORPUS/../stored/";
  const std::string run =
      "coopguard run $CORPUS/few-flips.wkt --algorithm healing --json --schedule " + stored +
      "schedule-v1.jsonl ";
  EXPECT_EQ(
      json_of("cp " + stored + "adversary-checkpoint-v2 c; " + run + "--checkpoint c --resume")
          .at("digest"),
      json_of(run).at("digest"));
}

}  // namespace
}  // namespace coopguard::test
