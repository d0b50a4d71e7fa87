#include <gtest/gtest.h>

#include "algorithms/catalog.hpp"
#include "emulation/run_counter.hpp"
#include "harness/polygons.hpp"
#include "harness/test_agents.hpp"

namespace coopguard::test {
namespace {

/// Runs up to the limit, from the snapshot if there is one, and replaces that.
RunRecord run_on(const Gallery& gallery, RunSetup options, Buffer& snapshot,
                 std::size_t hosts = 1) {
  options.perception = find_test_program(options.algorithm)->perception;
  LocalExchange exchange(find_test_program, hosts);
  const auto keep = [&](const RunProgress&, const Snapshotter& take) { snapshot = take(); };
  return emulate(gallery, options, exchange, {.on_end = keep}, snapshot);
}

TEST(Snapshot, GivesTheUnbrokenRunWhereverItIsTakenAndOnAnyHosts) {
  for_each_cramped(quick_or_full(25, 40), 20, [](const Gallery& gallery, Random& random) {
    for (const std::string& algorithm : fast_algorithm_names({"mills", "teems"})) {
      RunSetup options{algorithm,
                       sample_points(gallery, 1, random).front(),
                       agents_for(algorithm, gallery) + random.below(3),
                       random.next(),
                       random.below(4) > 0,
                       find_algorithm(algorithm) == nullptr ? 150 : 1'000'000};
      options.seed = random.next();
      if (find_algorithm(algorithm) == nullptr) options.id_seed.reset();
      const RunRecord unbroken = run(gallery, options);
      const std::uint64_t rounds = unbroken.total.rounds;
      Buffer snapshot;
      RunRecord last;
      for (std::uint64_t stop = random.below(2); last.total.rounds < rounds;
           stop += 1 + random.below(1 + rounds / 20)) {
        options.max_rounds = std::min(stop, rounds);
        last = run_on(gallery, options, snapshot, 1 + random.below(4));
      }
      EXPECT_EQ(observables(last), observables(unbroken)) << algorithm;
      EXPECT_EQ(last.steps, unbroken.steps) << algorithm;
      EXPECT_EQ(observables(run_on(gallery, options, snapshot)), observables(unbroken))
          << algorithm;
    }
  });
}

TEST(Snapshot, DoesNotHideARunThatGoesRoundInCircles) {
  LocalExchange exchange(find_test_program);
  const std::string unbroken = failure_of("circles", 1, exchange);
  ASSERT_NE(unbroken.find("repeat themselves"), std::string::npos);
  Buffer snapshot;
  try {
    for (std::uint64_t stop = 0; stop < 100; ++stop)
      run_on(square_with_hole(), {.algorithm = "circles", .start = {}, .max_rounds = stop},
             snapshot);
    FAIL() << "the cycle was missed";
  } catch (const RunFailure& failure) {
    EXPECT_EQ(failure.what(), unbroken);
  }
}

TEST(Snapshot, LeavesACountThatItLacksAtZeroAndRefusesOneThatIsUnknown) {
  Buffer cells;
  WireWriter(cells).write(std::string("walk"), 1, std::string("walk"), 5, 3, 0, 0);
  RunCounter counter(8);
  WireReader older(cells);
  counter.restore(older, std::vector<std::string>{"broadcasts", "rounds"});
  const PhaseCounts total = counter.total();
  EXPECT_EQ(std::tuple(total.rounds, total.broadcasts, total.peak_state_bits), std::tuple(3, 5, 0));
  WireReader newer(cells);
  EXPECT_THROW(counter.restore(newer, std::vector<std::string>{"rounds", "turns"}),
               std::invalid_argument);
}

TEST(Snapshot, IsRefusedIfItIsCutOrOfAnotherRun) {
  const RunSetup options{.algorithm = "leader", .start = {}, .agents = 4, .max_rounds = 12};
  Buffer whole;
  run_on(square_with_hole(), options, whole);
  for (Buffer cut = whole; cut.size() > 1;) {
    cut.pop_back();
    EXPECT_THROW(run_on(square_with_hole(), options, cut), BadSnapshot) << cut.size();
  }
  for (const RunSetup& other :
       {RunSetup{"delaunay", {}, 4}, {"leader", {}, 5}, {"leader", {}, 4, 7}})
    EXPECT_THROW(run_on(square_with_hole(), other, whole), BadSnapshot);
}

}  // namespace
}  // namespace coopguard::test
