// The engine over real ranks. Rank 0 runs the tests, and the others host their agents.

#include <gmock/gmock.h>

#include "families/families.hpp"
#include "harness/adversaries.hpp"
#include "harness/polygons.hpp"
#include "harness/test_agents.hpp"
#include "host/launch/launch.hpp"

namespace coopguard::test {
namespace {

Exchange* ranks = nullptr;

void expect_same_as_local(const Gallery& gallery, const RunSetup& options) {
  EXPECT_EQ(observables(run(gallery, options, *ranks)), observables(run(gallery, options)));
}

TEST(Mpi, HasSeveralRanks) { EXPECT_EQ(dynamic_cast<LocalExchange*>(ranks), nullptr); }

TEST(Mpi, GivesTheSameRunAsOneProcess) {
  for_each_cramped(quick_or_full(10, 16), 24, [](const Gallery& gallery, Random& random) {
    for (const std::string& algorithm : algorithm_names()) {
      expect_same_as_local(gallery, {algorithm, sample_points(gallery, 1, random).front(),
                                     agents_for(algorithm, gallery) + random.below(2),
                                     random.next(), random.below(2) == 0});
    }
    expect_same_as_local(gallery, {.algorithm = "mills",
                                   .start = gallery.polygon().outer().front(),
                                   .agents = 9,
                                   .max_rounds = 100});
  });
}

TEST(Mpi, GivesThatRunInTheReferenceEngineToo) {
  for_each_cramped(2, 12, [](const Gallery& gallery, Random& random) {
    for (const std::string& algorithm : algorithm_names()) {
      const RunSetup setup{algorithm, sample_points(gallery, 1, random).front(),
                           std::max(ranks->hosts(), agents_for(algorithm, gallery))};
      EXPECT_EQ(observables(run(gallery, setup, *ranks, Engine::reference)),
                observables(run(gallery, setup)));
    }
  });
}

TEST(Mpi, GivesThatRunUnderAnAdversary) {
  for_each_cramped(2, 10, [](const Gallery& gallery, Random& random) {
    expect_same_as_local(gallery, setup_under(mixes - 1, "healing", gallery, random));
  });
}

TEST(Mpi, CarriesMessagesOfEveryLength) {
  const Gallery gallery(generate("pillars", 400, std::nullopt, 1));
  expect_same_as_local(gallery, {"small-memory", Point{0, 0}, 5000});
}

TEST(Mpi, SendsLargeRoundsInBatchesToHostsWithThreads) {
  const Gallery gallery(generate("random", 8000, std::nullopt, 1));
  const parallel::Team team(2);
  ranks->set_threads_of_hosts(2);
  expect_same_as_local(gallery, {.algorithm = "waves",
                                 .start = gallery.polygon().outer().front(),
                                 .agents = 8000,
                                 .max_rounds = 60});
  ranks->set_threads_of_hosts(1);
  EXPECT_THAT(failure_of("gives up", 20000, *ranks), testing::HasSubstr("the algorithm failed"));
}

TEST(Mpi, ReportsEachFailureAsOneProcessDoes) {
  LocalExchange local(find_test_program);
  for (const char* algorithm :
       {"hoards", "walks through wall", "eavesdrops", "gives up", "sleeps"}) {
    EXPECT_NE(failure_of(algorithm, 3, *ranks), "no failure");
    EXPECT_EQ(failure_of(algorithm, 3, *ranks), failure_of(algorithm, 3, local));
  }
  EXPECT_EQ(failure_of("surveys", 5, *ranks), "no failure");
}

}  // namespace
}  // namespace coopguard::test

int main(int argc, char** argv) {
  return coopguard::launch(coopguard::test::find_test_program, /*needs_ranks=*/true,
                           [&](const coopguard::Launch& launch) {
                             coopguard::test::ranks = &launch.exchange;
                             testing::InitGoogleTest(&argc, argv);
                             return RUN_ALL_TESTS();
                           });
}
