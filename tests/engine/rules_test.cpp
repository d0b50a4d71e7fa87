// Each rule of the model, against an agent that breaks it and one that just keeps it.

#include <gtest/gtest.h>

#include "coopguard/geometry/number.hpp"
#include "harness/test_agents.hpp"

namespace coopguard::test {
namespace {

/// The same in one host and in several, and in both engines.
std::string failure(const std::string& algorithm, std::size_t agents = 3) {
  LocalExchange one(find_test_program);
  LocalExchange several(find_test_program, agents);
  std::string message = failure_of(algorithm, agents, one);
  EXPECT_EQ(failure_of(algorithm, agents, several), message);
  EXPECT_EQ(failure_of(algorithm, agents, several, Engine::reference), message);
  return message;
}

TEST(BoundedState, AValueOfOneBitTooManyStopsTheRun) {
  EXPECT_EQ(failure("fills its words"), "no failure");
  EXPECT_EQ(failure("hoards"),
            "model violation: agent 2 in round 3 broke rule 2 (bounded state): its state holds "
            "256, which does not fit a word of 8 bits");
  EXPECT_EQ(failure("dazzles"),
            "model violation: agent 1 in round 1 broke rule 2 (bounded state): its light holds "
            "256, which does not fit a word of 8 bits");
}

TEST(BoundedState, AllowsOneNotebookAndCountsIt) {
  EXPECT_EQ(run(square_with_hole(), {"takes notes", {}, 3}).total.peak_state_bits, (2 + 4) * 8U);
  EXPECT_EQ(failure("all take notes"),
            "model violation: agent 2 in round 3 broke rule 2 (bounded state): it wrote in a "
            "notebook, as only one agent may");
  EXPECT_TRUE(failure("has no notebook").ends_with("its algorithm has no notebook"));
  EXPECT_TRUE(failure("scribbles")
                  .ends_with("its notebook holds 256, which does not fit a word of 8 bits"));
}

TEST(BoundedState, HoldsForAPositionToo) {
  EXPECT_EQ(failure("signs by the largest position"), "no failure");
  EXPECT_EQ(failure("signs by a larger position"),
            "model violation: agent 1 in round 1 broke rule 2 (bounded state): it moved to a point "
            "of 2049 bits, and a position has at most 256 words of 8 bits");
}

TEST(BoundedState, LetsAgentsReturnToAStartOfAnySize) {
  const RationalPoint start(Homogeneous{1, 1, (Integer(1) << 5000U) + 1});
  EXPECT_EQ(
      run(square_with_hole(), {.algorithm = "returns", .start = start, .agents = 3, .sleep = false})
          .guards,
      std::vector{start});
}

TEST(Sharing, IsOnlyOfWhatCannotBeChanged) {
  for (const char* cheat :
       {"counts in a mutable field", "counts behind a pointer", "counts in a light"})
    EXPECT_EQ(failure(cheat), "no failure") << cheat;
}

TEST(Sharing, IsNoneAtAllWithoutSleep) {
  RunSetup options{.algorithm = "casts const away", .start = {}, .agents = 3};
  const std::uint64_t one_rank_each = run(square_with_hole(), options, 3).digest;
  EXPECT_NE(run(square_with_hole(), options).digest, one_rank_each);
  options.sleep = false;
  EXPECT_EQ(run(square_with_hole(), options).digest, one_rank_each);
}

TEST(Lights, ShareADeductionOnlyWithinOnePointAndRound) {
  EXPECT_EQ(failure("deduces"), "no failure");
}

TEST(Moves, ThroughAWallStopTheRun) {
  EXPECT_EQ(failure("grazes"), "no failure");
  EXPECT_EQ(failure("walks through wall"),
            "model violation: agent 3 in round 2 broke rule 5 (moves): it moved from grid point "
            "(0, 0) to (10, 10), which it does not see");
  EXPECT_EQ(failure("leaves"),
            "model violation: agent 1 in round 1 broke rule 5 (moves): it moved from grid point "
            "(0, 0) to (-1, 0), which it does not see");
}

TEST(Lights, AreSeenInTheNextRoundAloneAndOnlyInSight) {
  EXPECT_EQ(failure("listens"), "no failure");
}

TEST(Lights, ReadFromBehindAWallStopTheRun) {
  EXPECT_EQ(failure("eavesdrops"),
            "model violation: agent 1 in round 3 broke rule 3 (lights): it read the light of agent "
            "2, which it does not see");
}

TEST(Lights, AreOneARound) {
  EXPECT_EQ(failure("chatters"),
            "model violation: agent 1 in round 1 broke rule 3 (lights): it showed two messages in "
            "one round");
}

/// Notes which hosts are ever sent a given cell.
class Wiretap final : public Exchange {
 public:
  std::size_t hosts() const override { return inner_.hosts(); }
  std::span<const Bundle> round_trip(std::span<const Bundle> requests) override {
    for (std::size_t host = 0; host < hosts(); ++host) {
      Buffer cells;
      requests[host].flatten(cells);
      if (std::ranges::count(cells, 171) > 0) heard[host] = true;
    }
    return inner_.round_trip(requests);
  }

  std::vector<bool> heard = std::vector<bool>(3);

 private:
  LocalExchange inner_{find_test_program, 3};
};

TEST(Lights, NeverReachAHostThatCannotSeeThem) {
  Wiretap wiretap;
  EXPECT_EQ(failure_of("listens", 3, wiretap), "no failure");
  EXPECT_EQ(wiretap.heard, (std::vector{false, true, true}));
}

TEST(Perception, GivesWhatIsAskedForAndNoMore) {
  EXPECT_EQ(failure("surveys", 5), "no failure");
  EXPECT_EQ(failure("peeks"),
            "model violation: agent 1 in round 1 broke rule 7 (perception): it read a look without "
            "asking");
}

TEST(Perception, ByProximityGivesNoCoordinatesAndNoMovesOutOfView) {
  EXPECT_EQ(failure("steps to the last vertex"), "no failure");
  // Counterclockwise from (0, 0) come (10, 0), and then the hole's corner.
  EXPECT_EQ(run(square_with_hole(), {"steps to the second sighting", {}}).guards,
            (std::vector<RationalPoint>{Point{7, 3}}));
  for (const char* algorithm :
       {"steps past the last vertex", "steps past the last sighting", "seeks the dark"}) {
    EXPECT_TRUE(failure(algorithm).ends_with(
        "rule 5 (moves): it moved to something that is not in its view"));
  }
  EXPECT_TRUE(
      failure("wants coordinates").ends_with("rule 8 (proximity): it asked for coordinates"));
}

TEST(Failures, OfTheAlgorithmItselfNameTheAgent) {
  EXPECT_EQ(failure("gives up"), "the algorithm failed: agent 2 in round 1: out of ideas");
  EXPECT_EQ(
      failure("throws a number"),
      "the algorithm failed: agent 1 in round 1: it threw something that is no std::exception");
}

TEST(Failures, IncludeRunsThatMakeNoProgress) {
  const std::string stalled =
      "no progress after round 1, in phase \"main\": not all agents have halted, and nothing "
      "changes any more";
  EXPECT_EQ(failure("waits"), stalled);
  EXPECT_EQ(failure("sleeps"), stalled);
  EXPECT_EQ(failure("circles"),
            "no progress after round 30, in phase \"main\": not all agents have halted, and they "
            "repeat themselves every 7 rounds");
}

}  // namespace
}  // namespace coopguard::test
