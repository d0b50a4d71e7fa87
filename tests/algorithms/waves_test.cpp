#include <gmock/gmock.h>
#include <map>
#include <mutex>

#include "algorithms/waves/fork.hpp"
#include "algorithms/waves/waves.hpp"
#include "coopguard/guarding/verifier.hpp"
#include "coopguard/model/detail/make_program.hpp"
#include "engine/emulate.hpp"
#include "families/families.hpp"
#include "geometry/visibility/depth.hpp"
#include "harness/brute_force.hpp"
#include "harness/polygons.hpp"
#include "harness/test_agents.hpp"

namespace coopguard::test {

namespace {

TEST(Depth, IsThatOfABreadthFirstSearchByBruteForce) {
  for_each_cramped(60, 24, [](const Gallery& gallery, Random& random) {
    std::vector<Point> missing = vertices_of(gallery.polygon());
    const Point start = missing[random.below(missing.size())];
    std::erase(missing, start);
    std::size_t depth = 0;
    for (std::vector<Point> layer{start}; !missing.empty(); ++depth) {
      for (const Point eye : std::exchange(layer, {})) {
        std::erase_if(missing, [&](Point vertex) {
          return brute::sees(gallery.polygon(), eye, vertex) && (layer.push_back(vertex), true);
        });
      }
    }
    EXPECT_EQ(depth_from(gallery, start), depth);
  });
}

TEST(Depth, OfARowOfRoomsFollowsTheirNumber) {
  for (const std::size_t rooms : {5U, 50U, 250U}) {
    const Gallery gallery(generate("rooms", 1000, std::nullopt, 1, rooms));
    EXPECT_EQ(vertex_count(gallery.polygon()), 1000U);
    EXPECT_THAT(depth_from(gallery, gallery.polygon().outer().front()),
                testing::AllOf(testing::Ge(rooms - 1), testing::Le(2 * rooms + 2)));
  }
}

// What the proof needs of a split: each way gets its share in expectation, and the kept have no
// choice.
TEST(Fork, GivesEachWayItsShareAndKeepsThoseWhoAreSure) {
  const waves::Sign sign{.split = waves::Split{.wave = {1}, .size = 7, .by_demand = true}};
  const waves::Fork fork{
      &sign, {{{0, 0}, true, 10}, {{1, 0}, true, 11}, {{2, 0}, true, 14}, {{3, 0}, true, 20}}};
  EXPECT_EQ(waves::count_kept(*sign.split, {.total_weight = 20, .heaviest_weight = 10}), 3U);
  std::map<Coordinate, double> agents;
  constexpr int rounds = 4000;
  for (Word round = 0; round < rounds; ++round) {
    for (Word number = 0; number < 7; ++number) {
      Coins coins(0, number, round);
      const Coordinate way = fork.draw(number, coins).vertex.x;
      agents[way] += 1.0 / rounds;
      if (number < 3) ASSERT_EQ(way, 0);
    }
  }
  for (const auto& [way, weight] : {std::pair{0, 10}, {1, 1}, {2, 3}, {3, 6}})
    EXPECT_NEAR(agents[way], 7.0 * weight / 20, 0.03);
}

// The final tree is a breadth-first one only if every survey has mended all depths.
TEST(Waves, GatherAlongATreeThatIsNoDeeperThanThePolygon) {
  for_each_cramped(500, 120, [](const Gallery& gallery, Random& random) {
    const RationalPoint start = sample_points(gallery, 1, random).front();
    const RunRecord record = run(gallery, {.algorithm = "waves",
                                           .start = start,
                                           .agents = agents_for("waves", gallery),
                                           .seed = random.next()});
    // The call goes down, the deepest keeper waits two rounds for children, and the reports go up.
    EXPECT_EQ(std::ranges::find(record.phases, "gather", &PhaseCounts::name)->rounds,
              2 * depth_from(gallery, start) + 3);
  });
}

/// The agent of `waves`, under an observer who notes the keepers' seats as each wave sets out.
struct ObservedWaves : waves::Agent {
  struct Launch {
    std::map<Point, waves::Seat> seats;
    Word least_depth;
  };
  static inline std::mutex mutex;
  static inline std::map<Point, waves::Seat> seats;
  static inline std::vector<Launch> launches;

  static void step(State& state, const waves::View& view, waves::Action& action) {
    const auto* root = std::get_if<waves::Root>(&state.role);
    const Word moves = root == nullptr ? 0 : root->moves;
    waves::Agent::step(state, view, action);
    root = std::get_if<waves::Root>(&state.role);
    const auto* keeper = root == nullptr ? std::get_if<waves::Keeper>(&state.role) : &root->keeper;
    const std::lock_guard lock(mutex);
    if (keeper != nullptr) seats[keeper->seat.vertex] = keeper->seat;
    if (root != nullptr && root->moves != moves)
      launches.push_back({seats, root->keeper.findings->in_all.least_depth});
  }
};

/// The least depth at which a keeper sees a vacancy, by brute force. The seats must form a
/// breadth-first tree.
Word least_depth_with_a_pair(const Polygon& polygon, const std::map<Point, waves::Seat>& seats) {
  Word least = std::numeric_limits<Word>::max();
  for (const auto& [vertex, seat] : seats) {
    EXPECT_TRUE(brute::sees(polygon, vertex, seat.parent));
    EXPECT_EQ(seat.depth, vertex == seat.parent ? 0 : seats.at(seat.parent).depth + 1);
    for (const Point other : vertices_of(polygon)) {
      if (!brute::sees(polygon, vertex, other)) continue;
      if (seats.contains(other)) {
        EXPECT_LE(seats.at(other).depth, seat.depth + 1);
      } else {
        least = std::min(least, seat.depth);
      }
    }
  }
  return least;
}

TEST(Waves, SetOutFromABreadthFirstTreeWhoseLeastDepthWithAPairNeverFalls) {
  const Program program = detail::make_program<ObservedWaves>();
  std::size_t later_waves = 0;
  for_each_cramped(quick_or_full(25, 200), 50, [&](const Gallery& gallery, Random& random) {
    ObservedWaves::seats.clear();
    ObservedWaves::launches.clear();
    const Point start = gallery.polygon().outer().front();
    LocalExchange exchange([&](std::string_view /*name*/) { return &program; });
    emulate(gallery,
            {.algorithm = "waves",
             .start = start,
             .agents = agents_for("waves", gallery),
             .seed = random.next()},
            exchange);
    Word before = 0;
    for (const auto& [seats, least_depth] : ObservedWaves::launches) {
      EXPECT_EQ(least_depth, least_depth_with_a_pair(gallery.polygon(), seats));
      EXPECT_LT(least_depth, depth_from(gallery, start));
      EXPECT_GE(least_depth, std::exchange(before, least_depth));
    }
    later_waves += ObservedWaves::launches.size() - 1;
  });
  EXPECT_GT(later_waves, 3U);
}

TEST(Waves, FillAllVerticesInOneUndividedWave) {
  for_each_cramped(500, 60, [](const Gallery& gallery, Random& random) {
    const std::size_t agents = agents_for("waves", gallery) + random.below(2);
    RunSetup options{"impatient waves", sample_points(gallery, 1, random).front(), agents,
                     random.next()};
    const RunRecord record = run(gallery, options);
    EXPECT_TRUE(verify(gallery, record.guards).verified());
    EXPECT_EQ(std::ranges::find(record.phases, "wave", &PhaseCounts::name)->rounds, 4 * agents + 3);
    options.sleep = false;
    if (agents < 20) EXPECT_EQ(observables(run(gallery, options)), observables(record));
  });
}

TEST(Waves, TakeOtherWaysToTheSameGuardsWithOtherCoins) {
  const Gallery gallery(generate("random", 300, std::nullopt, 1));
  RunSetup options{"waves", gallery.polygon().outer().front(), 300};
  const RunRecord first = run(gallery, options);
  options.seed = 1;
  EXPECT_NE(run(gallery, options).digest, first.digest);
  EXPECT_EQ(run(gallery, options).guards, first.guards);
}

TEST(Waves, StepFewOfACrowdThatWalksFar) {
  const Gallery gallery(generate("zigzag", 4000, std::nullopt, 1));
  const RunRecord record = run(gallery, {"waves", gallery.polygon().outer().front(), 4000});
  EXPECT_LT(record.steps, 60 * 4000U);
}

}  // namespace

}  // namespace coopguard::test
