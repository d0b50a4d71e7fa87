#include <fmt/format.h>

#include <sstream>

#include "cli/cli.hpp"
#include "harness/test_agents.hpp"

namespace coopguard::test {
namespace {

class RoundMetrics : public Cli {
 protected:
  /// Each as round, points, moved, broadcasts, components, covered and version.
  std::vector<json> rows_of(const std::string& name) const {
    std::istringstream lines(read(name));
    std::vector<json> rows;
    std::string line;
    std::getline(lines, line);
    while (std::getline(lines, line)) rows.push_back(json::parse("[" + line + "]"));
    return rows;
  }
};

TEST_F(RoundMetrics, AreTheSameInBothEnginesAndAddUpToTheResult) {
  for (const std::string& algorithm : algorithm_names()) {
    SCOPED_TRACE(algorithm);
    const std::string run =
        R"(coopguard run "$CORPUS/few-flips.wkt" --json --algorithm )" + algorithm;
    const json result = json_of(run + " --metrics fast.csv --trace t");
    json_of(run + " --metrics reference.csv --engine reference");
    EXPECT_EQ(read("fast.csv"), read("reference.csv"));
    EXPECT_EQ(result.at("digest"), json_of(run).at("digest"));

    const std::vector<json> rows = rows_of("fast.csv");
    ASSERT_EQ(rows.size() - 1, result.at("rounds"));
    int broadcasts = 0;
    int apart = 0;
    json first_guarded;
    for (const json& row : rows) {
      broadcasts += row[3].get<int>();
      apart += row[4] > 1 ? 1 : 0;
      if (first_guarded.is_null() && row[4] == 1 && row[5] == true) first_guarded = row[0];
    }
    EXPECT_EQ(result.at("broadcasts"), broadcasts);
    EXPECT_EQ(result.at("rounds_disconnected"), apart);
    EXPECT_EQ(result.at("first_guarded"), first_guarded);
  }
}

TEST_F(RoundMetrics, AgreeWithRunsThatAreStoppedInThatRound) {
  const std::string run = R"(coopguard run "$PLAN" --json --algorithm waves)";
  json_of("mpirun.sh -np 3 " + run + " --metrics m.csv");
  const std::vector<json> rows = rows_of("m.csv");
  EXPECT_EQ(rows[0], json({0, 1, 0, 0, 1, false, 1}));
  for (std::size_t round = 1; round + 1 < rows.size(); round += 7) {
    const json stopped = json_of(fmt::format("{} --max-rounds {}", run, round), 4);
    EXPECT_EQ(rows[round][1], stopped.at("guards").size());
    EXPECT_EQ(rows[round][4] == 1, stopped.at("verdict").at("connected"));
    EXPECT_EQ(rows[round][5], stopped.at("verdict").at("covered"));
  }
}

TEST_F(RoundMetrics, AreKeptIfTheRunFailsAndRefusedWhereTheyWouldMislead) {
  const std::string run = R"(coopguard run "$PLAN" --metrics m.csv )";
  EXPECT_NE(shell(run + "--algorithm leader --fewest --agents 1").status, 0);
  EXPECT_GT(rows_of("m.csv").size(), 2U);
  EXPECT_THAT(shell(run + "--checkpoint c --resume").err, HasSubstr("holds no earlier rounds"));
  EXPECT_THAT(shell(run + "--trace m.csv").err, HasSubstr("name the same file"));
}

}  // namespace
}  // namespace coopguard::test
