// Runs on a caller's communicators. All five ranks run these tests.

#include <gmock/gmock.h>

#include "coopguard/mpi.hpp"
#include "library/stayer.hpp"

namespace coopguard::test {
namespace {

int rank_in(MPI_Comm ranks) {
  int rank = 0;
  MPI_Comm_rank(ranks, &rank);
  return rank;
}

TEST(Communicator, MayBeAPartOfTheWorldBesideAnother) {
  const int part = rank_in(MPI_COMM_WORLD) % 2;
  MPI_Comm half = MPI_COMM_NULL;
  MPI_Comm_split(MPI_COMM_WORLD, part, 0, &half);
  // Rounds of the first size go out in batches.
  for (const auto& [vertices, engine] :
       {std::pair{2500U, Engine::fast}, {20U, Engine::reference}}) {
    const Floor floor = generate("random", {.vertices = vertices});
    const RunOptions options{.algorithm = part == 0 ? "waves" : "delaunay", .engine = engine};
    const std::optional<RunResult> result = run(half, floor, options);
    EXPECT_EQ(result.has_value(), rank_in(half) == 0);
    if (!result) continue;
    EXPECT_EQ(result->digest, run(floor, options).digest);
    EXPECT_THAT(to_json(*result),
                testing::HasSubstr(part == 0 ? R"("ranks": 3)" : R"("ranks": 2)"));
  }
  MPI_Comm_free(&half);
}

TEST(Communicator, LetsTheHostsGoWhateverBecomesOfTheRun) {
  const Context own{.algorithms = {own_algorithm<Stayer>()}};
  if (rank_in(MPI_COMM_WORLD) > 0) {
    host_agents(MPI_COMM_WORLD, own);
    host_agents(MPI_COMM_WORLD);
    host_agents(MPI_COMM_WORLD);
    return host_agents(MPI_COMM_WORLD, {.stop_requested = [] { return true; }});
  }
  const Floor floor = generate("comb", {.vertices = 20});
  EXPECT_EQ(run(MPI_COMM_WORLD, floor, {}, own)->rounds, 3U);
  EXPECT_THAT([&] { run(MPI_COMM_WORLD, floor, {}, own); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("has no algorithm stayer")));
  EXPECT_THROW(run(MPI_COMM_WORLD, floor, {.agents = 1}), InputError);
  EXPECT_FALSE(run(MPI_COMM_WORLD, floor)->finished);
}

TEST(WithoutThreadSupport, ARunTakesOneThreadAndRefusesMore) {
  if (rank_in(MPI_COMM_WORLD) > 0) {
    host_agents(MPI_COMM_WORLD);
    return host_agents(MPI_COMM_WORLD);
  }
  const Floor floor = generate("comb", {.vertices = 20});
  EXPECT_THAT(to_json(run(MPI_COMM_WORLD, floor).value()), testing::HasSubstr(R"("threads": 1)"));
  EXPECT_THAT([&] { run(MPI_COMM_WORLD, floor, {.threads = 2}); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("MPI_THREAD_FUNNELED")));
}

}  // namespace
}  // namespace coopguard::test

int main(int argc, char** argv) {
  GTEST_FLAG_SET(filter, "Communicator.*");
  testing::InitGoogleTest(&argc, argv);
  const bool has_threads = !GTEST_FLAG_GET(filter).starts_with("WithoutThreadSupport");
  int level = 0;
  MPI_Init_thread(&argc, &argv, has_threads ? MPI_THREAD_FUNNELED : MPI_THREAD_SINGLE, &level);
  const int status = RUN_ALL_TESTS();
  MPI_Finalize();
  return status;
}
