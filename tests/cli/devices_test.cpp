#include "cli/cli.hpp"

namespace coopguard::test {
namespace {

class Installing : public Cli {
 protected:
  void SetUp() override {
    Cli::SetUp();
    write("l.wkt", "POLYGON ((0 0, 2 0, 2 1, 1 1, 1 2, 0 2, 0 0))");
    write("middle.wkt", "POLYGON ((-1 -1, 1.2 -1, 1.2 1.2, -1 1.2, -1 -1))");
  }
};

TEST_F(Installing, GoesFromRequirementsToNumberedGuardsAndAPicture) {
  const std::string asked =
      " --sight 1 --link 1.5 --cover 90% --margin 0.1 --fixed 0,0 --fixed 1/2,1 --forbid "
      "middle.wkt";
  const json result =
      json_of("coopguard solve l.wkt --effort 1 --json --out r.json --guards g.csv" + asked);
  EXPECT_GE(result.at("coverage"), 0.9);
  EXPECT_EQ(result.at("options").at("fixed"), "0,0;1/2,1");
  EXPECT_EQ(result.at("guards").at(1).at("x"), 0.5);
  EXPECT_THAT(read("g.csv"), testing::StartsWith("x,y,guard\n0,0,0\n0.5,1,1\n"));
  for (const std::string guards : {"r.json", "g.csv"})
    EXPECT_EQ(json_of("coopguard verify l.wkt --json " + guards + asked).at("coverage"),
              result.at("coverage"));
  EXPECT_THAT(shell("coopguard verify l.wkt r.json").err,
              HasSubstr("only if their flags are given"));
  EXPECT_EQ(json_of("coopguard solve l.wkt --effort 1 --json --threads 2" + asked).at("guards"),
            result.at("guards"));
  const std::string picture = shell("coopguard render r.json --legend --out -").out;
  for (const char* part :
       {">link<", ">not seen<", ">no guard here<", ">fixed<", ">0.5<", ">2</text>"})
    EXPECT_THAT(picture, HasSubstr(part));
}

TEST_F(Installing, ShowsWhatEachNumberOfGuardsCanSee) {
  const json result =
      json_of("coopguard solve $PLAN --budget 3 --sight 8 --effort 1 --json --out r.json");
  EXPECT_EQ(result.at("guards").size(), 3U);
  ASSERT_EQ(result.at("yields").size(), 3U);
  EXPECT_LT(result.at("yields").at(0).at("share"), result.at("yields").at(1).at("share"));
  EXPECT_NEAR(result.at("yields").at(2).at("share"), result.at("coverage"), 0.01);
  EXPECT_FALSE(result.contains("optimal"));
  EXPECT_THAT(shell("coopguard render r.json --out -").out, HasSubstr("so many guards can see"));
  EXPECT_EQ(json_of("coopguard solve l.wkt --budget 3 --effort 1 --json").at("coverage"), 1);
}

TEST_F(Installing, NamesACornerThatIsOutOfRangeAndTheShareThatCanBeHad) {
  const json result =
      json_of("coopguard solve l.wkt --sight 1 --forbid middle.wkt --effort 1 --json", 1);
  EXPECT_EQ(result.at("unreachable"), json::array({"0", "0"}));
  EXPECT_EQ(result.at("verdict").at("unseen"), result.at("unreachable"));
  EXPECT_GT(result.at("coverage"), 0.5);
}

TEST_F(Installing, NamesWhatFailsAndWhere) {
  write("g", "1.9 0.5\n0.5 0.5\n0.5 1.9\n");
  const std::string out = shell("coopguard verify l.wkt g --margin 0.2 --survive 1").out;
  EXPECT_THAT(out, HasSubstr("guard 0 at (1.9, 0.5): it is nearer to a wall"));
  EXPECT_THAT(out, HasSubstr("guard 1 at (0.5, 0.5): without it the others are not connected"));
  write("g", "2 0\n");
  EXPECT_THAT(shell("coopguard verify l.wkt g").out, HasSubstr("at least 83.33%"));
  // Lengths are exact, as decimals and as fractions.
  write("t.wkt", "POLYGON ((0 0, 0.3 0, 0 0.4, 0 0))");
  write("g", "0.3 0\n");
  for (const auto& [sight, status] :
       {std::pair{"0.5", 0}, {"1/2", 0}, {"0.49999999999999999999999", 1}})
    EXPECT_EQ(shell(std::string("coopguard verify t.wkt g --sight ") + sight).status, status);
}

TEST_F(Installing, JudgesTheFloorAsItWasToo) {
  write("p.wkt", "POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0), (4 4, 6 4, 6 6, 4 6, 4 4))");
  write("g", "5 5\n4 0\n5 7\n");
  const Outcome outcome = shell("coopguard verify p.wkt g --min-hole 5");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.out,
              testing::AllOf(HasSubstr("the changed floor"),
                             HasSubstr("1 guard is inside walls; they fall into 2 groups")));
  for (const std::string command : {"solve", "run"})
    EXPECT_LT(json_of("coopguard " + command + " p.wkt --min-hole 5 --json")
                  .at("unchanged_floor")
                  .at("coverage"),
              1);
  EXPECT_FALSE(json_of("coopguard solve p.wkt --min-hole 1 --json").contains("unchanged_floor"));
}

TEST_F(Installing, RefusesBadValues) {
  for (const auto& [flags, why] :
       {std::pair{"--sight 0", "--sight: expected a length above 0"},
        {"--link -1", "--link: expected a length above 0"},
        {"--cover 1.01", "--cover: expected a share"},
        {"--cover 98", "such as 0.98 or 98%"},
        {"--fixed 1.5,1.5", "--fixed: (1.5, 1.5) is outside"},
        {"--fixed 0,0 --fixed 1,1 --budget 1", "less than the 2 fixed guards"},
        {"--survive 2", "from 0 to 1"},
        {"--forbid none.wkt", "none.wkt"},
        {"--forbid middle.wkt --guards middle.wkt", "middle.wkt"},
        {"--sight 0.0001", "in the file's units"},
        {"--sight 1 --fans", "--fans is for the paper's guards"}}) {
    const Outcome outcome = shell(std::string("coopguard solve l.wkt ") + flags);
    EXPECT_EQ(outcome.status, 2) << flags;
    EXPECT_THAT(outcome.err, HasSubstr(why));
  }
  EXPECT_EQ(shell("coopguard solve l.wkt --margin 5").status, 1);
}

}  // namespace
}  // namespace coopguard::test
