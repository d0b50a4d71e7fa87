// The tutorial's program has all that the built-in algorithms have.

#include "cli/cli.hpp"

namespace coopguard::test {
namespace {

class OwnAlgorithm : public Cli {};

TEST_F(OwnAlgorithm, GuardsTheCorpusAndEveryFamily) {
  const Outcome outcome = shell(R"(set -e
    for polygon in "$CORPUS"/*.wkt; do corners run "$polygon" --id-seed 1; done
    for family in random cramped office pillars comb spiral zigzag; do for seed in 1 2 3 4 5; do
      corners generate $family --vertices 40 --seed $seed --out - | corners run -
    done; done)");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
}

TEST_F(OwnAlgorithm, HasTheRunWorkedOutByHand) {
  // The crowd lands on (4, 0), goes to the one reflex vertex and back, and is told to halt.
  write("l.wkt", "POLYGON ((0 0, 4 0, 4 2, 2 2, 2 5, 0 5, 0 0))");
  const json result = json_of("corners run l.wkt --out -");
  EXPECT_EQ(result.at("algorithm"), "corners");
  EXPECT_EQ(result.at("guards"),
            json::parse(R"([{"x":2,"y":2,"exact":["2","2"]},{"x":4,"y":0,"exact":["4","0"]}])"));
  EXPECT_EQ(result.at("rounds"), 2 + 3 * 2);
  EXPECT_EQ(result.at("broadcasts"), 7 + 3);
}

TEST_F(OwnAlgorithm, ResumesUnderMpiAndIsDrawnAndSwept) {
  const std::string run = R"(corners run "$PLAN" --start 1/3,2 --out - )";
  const json unbroken = json_of(run + "--no-sleep");
  json_of(run + "--checkpoint c --trace t --max-rounds 40", 4);
  EXPECT_EQ(json_of("mpirun.sh -np 4 " + run + "--checkpoint c --trace t --resume").at("digest"),
            unbroken.at("digest"));
  EXPECT_THAT(shell("coopguard render t --out t.html; cat t").out, HasSubstr(R"("Go"])"));
  EXPECT_NE(read("t.html"), "");

  write("e.yaml", "{algorithms: [corners, delaunay], families: comb, sizes: 20, ranks: [1, 2]}");
  EXPECT_THAT(shell("corners sweep e.yaml --out out").out, HasSubstr("ok          4"));
  EXPECT_EQ(shell("coopguard sweep e.yaml --out out").status, 2);
}

}  // namespace
}  // namespace coopguard::test
