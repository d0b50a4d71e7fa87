#include <gmock/gmock.h>

#include <algorithm>

#include "emulation/fleet.hpp"
#include "families/families.hpp"
#include "harness/polygons.hpp"
#include "harness/test_agents.hpp"

namespace coopguard::test {
namespace {

TEST(Counts, AreThoseWorkedOutByHand) {
  const RunRecord record =
      run(square_with_hole(), {.algorithm = "is counted", .start = {}, .agents = 3});
  EXPECT_TRUE(record.finished);
  EXPECT_EQ(record.guards, (std::vector<RationalPoint>{Point{0, 0}, Point{7, 4}}));
  ASSERT_EQ(record.phases.size(), 2U);
  using Counted = std::tuple<std::string, int, int, double, int, int>;
  const auto counts = [&](const PhaseCounts& p) {
    return Counted(p.name, p.rounds, p.broadcasts, record.length(p.distance), p.peak_state_bits,
                   p.peak_light_bits);
  };
  // A state is two words of 8 bits. A light is an ID, two flags, and here at most one word.
  EXPECT_EQ(counts(record.phases[0]), Counted("first", 3, 3, 10, 16, 18));
  EXPECT_EQ(counts(record.phases[1]), Counted("second", 1, 1, 5, 16, 10));
  EXPECT_EQ(counts(record.total), Counted("total", 4, 4, 15, 16, 18));
}

TEST(Stopping, IsAtTheLimitOrWhenTheHandlerSaysSo) {
  RunSetup options{.algorithm = "is counted", .start = {}, .agents = 3, .max_rounds = 3};
  EXPECT_FALSE(run(square_with_hole(), options).finished);
  EXPECT_EQ(run(square_with_hole(), options).total.rounds, 3U);
  options.max_rounds = 4;
  EXPECT_TRUE(run(square_with_hole(), options).finished);

  LocalExchange exchange(find_test_program);
  const RunRecord stopped = emulate(
      square_with_hole(), options, exchange,
      {[](const RunProgress& progress, const Snapshotter&) { return progress.rounds < 2; }});
  EXPECT_FALSE(stopped.finished);
  EXPECT_EQ(stopped.total.rounds, 2U);
}

TEST(AnAgentWithoutAttention, SeesAllAndIsNotSteppedOnceItHasHalted) {
  for (const bool sleep : {true, false}) {
    const RunRecord record = run(
        square_with_hole(), {.algorithm = "walks walls", .start = {}, .agents = 3, .sleep = sleep});
    EXPECT_EQ(record.total.rounds, 3U);
    EXPECT_EQ(record.guards,
              (std::vector<RationalPoint>{Point{0, 10}, Point{10, 0}, Point{10, 10}}));
  }
}

TEST(Sleeping, ChangesNothingWhenConvoysSplitAndMeet) {
  for_each_cramped(150, 30, [](const Gallery& gallery, Random& random) {
    RunSetup options{.algorithm = "mills",
                     .start = sample_points(gallery, 1, random).front(),
                     .agents = 2 + random.below(12),
                     .max_rounds = 200};
    const RunRecord asleep = run(gallery, options);
    EXPECT_EQ(observables(run(gallery, options, 3)), observables(asleep));
    options.sleep = false;
    const RunRecord awake = run(gallery, options);
    EXPECT_EQ(observables(awake), observables(asleep));
    EXPECT_EQ(awake.steps, 200 * options.agents);
    EXPECT_LT(asleep.steps, awake.steps);
  });
}

TEST(Sleeping, ChangesNothingWithManyLightsFiltersNumbersAndCountdowns) {
  for_each_cramped(24, 60, [](const Gallery& gallery, Random& random) {
    RunSetup options{.algorithm = "teems",
                     .start = sample_points(gallery, 1, random).front(),
                     .agents = 5 + random.below(150),
                     .max_rounds = 30,
                     .seed = random.next()};
    const RunRecord asleep = run(gallery, options);
    EXPECT_EQ(observables(run(gallery, options, 3)), observables(asleep));
    options.sleep = false;
    const RunRecord awake = run(gallery, options);
    EXPECT_EQ(observables(awake), observables(asleep));
    EXPECT_LT(asleep.steps, awake.steps);
  });
}

TEST(Countdown, WakesItsAgentOnTimeAndIsNoStandstill) {
  // Round 1 sets it to 3. The other agents are stepped twice each, however long they nap.
  for (const bool sleep : {true, false}) {
    const RunRecord record =
        run(square_with_hole(), {.algorithm = "naps", .start = {}, .agents = 200, .sleep = sleep});
    EXPECT_EQ(record.phases.front().rounds, 3U);
    EXPECT_EQ(record.total.rounds, 601U);
  }
  const RunRecord alone = run(square_with_hole(), {.algorithm = "naps", .start = {}});
  EXPECT_EQ(alone.steps, alone.total.rounds - 2);
}

TEST(Coins, FollowTheSeedAndLetAConfigurationComeBack) {
  // The rounds after the nap are geometric, with a mean of 64 and a standard deviation of 63.5.
  std::uint64_t flips = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed)
    flips +=
        run(square_with_hole(), {.algorithm = "naps", .start = {}, .seed = seed}).total.rounds - 3;
  EXPECT_NEAR(static_cast<double>(flips) / 400, 64, 10);
}

TEST(Coins, AreOnlyForAnAlgorithmThatDeclaresThem) {
  LocalExchange exchange(find_test_program);
  EXPECT_THAT(failure_of("flips a coin", 1, exchange), testing::HasSubstr("broke rule 9 (coins)"));
}

TEST(AnAddress, IsNoWayToLearnCoordinatesUnderProximityPerception) {
  LocalExchange exchange(find_test_program);
  EXPECT_THAT(failure_of("guesses its address", 1, exchange),
              testing::HasSubstr("asked for coordinates"));
}

TEST(Sleeping, ThatBreaksItsPromiseShowsInTheDigest) {
  RunSetup options{.algorithm = "sleepwalks", .start = {}, .max_rounds = 1};
  const std::uint64_t asleep = run(square_with_hole(), options).digest;
  options.sleep = false;
  EXPECT_NE(run(square_with_hole(), options).digest, asleep);
}

TEST(Sleeping, KeepsTheStepsOfARoundConstant) {
  const Gallery gallery(generate("random", 5000, 300, 1));
  const RunRecord record = run(gallery, {"delaunay", gallery.polygon().outer().front(), 2799});
  EXPECT_LT(record.steps, 3 * record.total.rounds);
}

TEST(Digest, DependsOnTheStartTheFleetAndTheIds) {
  const auto digest = [](const RunSetup& options) {
    return run(square_with_hole(), options).digest;
  };
  const std::uint64_t plain = digest({"delaunay", Point{0, 0}, 4});
  EXPECT_EQ(digest({"delaunay", Point{0, 0}, 4}), plain);
  EXPECT_NE(digest({"delaunay", Point{10, 0}, 4}), plain);
  EXPECT_NE(digest({"delaunay", Point{0, 0}, 5}), plain);
  EXPECT_NE(digest({"delaunay", Point{0, 0}, 4, 1}), plain);
  EXPECT_NE(digest({"small-memory", Point{0, 0}, 4}), plain);
}

TEST(Fleet, HasScatteredDistinctIdsThatFitAWord) {
  const Fleet fleet(square_with_hole().polygon(), 1000, 5, Perception::depth);
  EXPECT_EQ(fleet.word_bits, 14U);
  EXPECT_EQ(std::ranges::adjacent_find(fleet.ids, std::greater_equal{}), fleet.ids.end());
  EXPECT_LT(fleet.ids.back(), 1U << 14U);
  EXPECT_GT(fleet.ids.back(), 1U << 13U);
  EXPECT_EQ(Fleet(corpus_polygon("huge-sliver"), 1, std::nullopt, Perception::depth).word_bits,
            53U);
  EXPECT_EQ(Fleet(corpus_polygon("huge-sliver"), 1, std::nullopt, Perception::proximity).word_bits,
            8U);
}

}  // namespace
}  // namespace coopguard::test
