#include "cli/cli.hpp"

namespace coopguard::test {
namespace {

class Check : public Cli {};

TEST_F(Check, PassesTheExample) {
  const Outcome outcome = shell("corners check --polygons 100 && ! test -e counterexample");
  EXPECT_THAT(outcome.out, HasSubstr("passed"));
  EXPECT_THAT(outcome.err, testing::ContainsRegex("checking: [1-9]0%"));
}

TEST_F(Check, FindsAndShrinksEachPlantedFault) {
  struct Planted {
    std::string name;
    const char* fault;
    const char* repeated;
  };
  for (const auto& [name, fault, repeated] :
       {Planted{"one-eyed", "do not see all", "not covered"},
        {"counts-on-ids", "no progress", "no progress"},
        {"boastful", "and its bound is", "at most"},
        {"cuts-corners", "broke rule|no progress|does not fit", "coopguard: "},
        {"dozes", "differs with --no-sleep, first in round [0-9]+, in the [a-z]+ of agent [0-9]+",
         "verified"},
        {"restless", "first in round 4, where one run stops: .*agent 1 in round 4", "broke rule"},
        {"hoards", "differs if it goes on in a fresh process after round [0-9]+", "no progress"}}) {
    SCOPED_TRACE(name);
    const Outcome outcome = shell("planted check --out \"it's here\" --algorithm " + name);
    EXPECT_EQ(outcome.status, 1) << outcome.err;
    EXPECT_THAT(outcome.out, testing::ContainsRegex(fault));
    EXPECT_LE(
        json_of("coopguard inspect it*/counterexample.wkt --json").at("polygon").at("vertices"),
        14);
    EXPECT_THAT(shell("sh it*/repeat.sh 2>&1").out, HasSubstr(repeated));
    EXPECT_THAT(read("it's here/counterexample.html"), HasSubstr(R"({"failure":)"));
  }
}

TEST_F(Check, CatchesAnAlgorithmWithEachAdversaryAndShrinksItsSchedule) {
  for (const auto& [name, flags] :
       {std::pair<std::string, std::string>{"reads-silence", "--scheduler ssync"},
        {"trusts-its-look", "--scheduler async"},
        {"counts-on-arriving", "--non-rigid 1"},
        {"waits-for-a-leader", "--crashes 1"},
        {"remembers-a-point", "--frames private"},
        {"counts-on-one-crowd", "--starts scattered"}}) {
    SCOPED_TRACE(name);
    const std::string check = "planted check --algorithm " + name;
    // Without flags it meets what it claims to tolerate, and only one claims too much.
    const Outcome claimed = shell(check + " --polygons 0");
    EXPECT_EQ(claimed.status, name == "remembers-a-point" ? 1 : 0) << claimed.out;
    EXPECT_EQ(shell("planted run $PLAN --algorithm " + name).status, 0);

    const Outcome outcome = shell(check + " --out found " + flags);
    EXPECT_EQ(outcome.status, 1) << outcome.out << outcome.err;
    EXPECT_LE(
        json_of("coopguard inspect found/counterexample.wkt --json").at("polygon").at("vertices"),
        8);
    EXPECT_LE(std::stoi(shell(R"(grep -c '"round"' found/counterexample.schedule)").out), 6);
    EXPECT_THAT(read("found/repeat.sh"), HasSubstr("--schedule found/counterexample.schedule"));
    const Outcome repeated = shell("sh found/repeat.sh 2>&1");
    EXPECT_THAT(repeated.out,
                testing::ContainsRegex("NO|agent [0-9]+ in round|guards +[2-9] +at most [1-8]"));
    EXPECT_EQ(shell("sed 's, --schedule [^ ]*,,' found/repeat.sh | sh").status, 0);
  }
}

TEST_F(Check, CallsARunEndlessThatTakesTooManyRounds) {
  EXPECT_THAT(shell("corners check --max-rounds 9").out, HasSubstr("has not ended after 9 rounds"));
}

TEST_F(Check, WatchesFieldsUnderTheirNamesOnAnyRanks) {
  write("l.wkt", "POLYGON ((0 0, 4 0, 4 2, 2 2, 2 5, 0 5, 0 0))");
  const json plain = json_of("corners run l.wkt --json --trace plain");
  EXPECT_EQ(json_of("corners run l.wkt --json --trace t --watch 1,3").at("digest"),
            plain.at("digest"));
  EXPECT_THAT(read("t"),
              HasSubstr(R"([0,{"role":"guarding","turn":"0","way_back":[4,0],"halted":false}])"));
  EXPECT_THAT(read("t"), HasSubstr(R"("messages":[[0,{"":"Go","to":[2,2],"is_new":true}]])"));
  EXPECT_THAT(read("t"), testing::Not(HasSubstr("[1,{")));
  EXPECT_THAT(read("plain"), testing::Not(HasSubstr("role")));
  EXPECT_EQ(shell("mpirun.sh -np 3 corners run l.wkt --trace u --watch 1,3 && cmp t u").status, 0);
  EXPECT_THAT(shell("corners run l.wkt --trace t --watch 8").err,
              HasSubstr("no agent has the ID \"8\""));
}

TEST_F(Cli, HelpsWithWhatWasMeant) {
  for (const auto& [arguments, message] :
       {std::pair{"rnu plan.wkt", "there is no command \"rnu\"; did you mean run?"},
        {"run plan.wkt --algoritm pram",
         "run has no option \"--algoritm\"; did you mean --algorithm?"},
        {"run a.wkt b.wkt c.wkt", "\"b.wkt\" is one argument too many"},
        {"run \"$PLAN\" --out r.svg", "coopguard render"}}) {
    const Outcome outcome = shell(std::string("coopguard ") + arguments);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr(message));
  }
  EXPECT_EQ(shell("coopguard help run").out, shell("coopguard run --help").out);
  write("e.yaml", "{families: comb, sizes: 10}");
  EXPECT_EQ(shell("coopguard sweep e.yaml --list").out, "delaunay_comb-n10-s1_r1\n");
  EXPECT_THAT(shell(R"(coopguard run "$PLAN" --max-rounds 9)").out,
              testing::AllOf(HasSubstr("stopped"),
                             testing::Not(testing::ContainsRegex("verified|guards  "))));
  EXPECT_THAT(shell("coopguard generate office --vertices 900 --out - | coopguard run - "
                    "--algorithm proximity --max-rounds 1")
                  .err,
              HasSubstr("may take many minutes"));
}

}  // namespace
}  // namespace coopguard::test
