#include <gmock/gmock.h>
#include <array>

#include "coopguard/guarding/verifier.hpp"
#include "families/families.hpp"
#include "guarding/fewest/bounds/lower_bound.hpp"
#include "guarding/fewest/search/search.hpp"
#include "harness/polygons.hpp"
#include "harness/test_agents.hpp"

namespace coopguard::test {

namespace {

/// With a hash of all that the observer is told of each round.
std::string traced(const Gallery& gallery, const RunSetup& options, std::size_t threads,
                   std::size_t hosts, Buffer& snapshot) {
  const parallel::Team team(threads);
  LocalExchange exchange(find_test_program, hosts);
  std::uint64_t hash = 0;
  const auto add = [&](auto... numbers) { ((hash = hash_combine(hash, numbers)), ...); };
  const auto on_round = [&](const RoundRecord& round) {
    for (const auto* moves : {&round.moves, &round.convoy_moves}) {
      for (const auto& [who, to] : *moves) add(who, hash_point(to.floor()));
    }
    for (const auto& [agent, convoy] : round.convoys) add(agent, convoy);
    for (const auto& [agent, bits] : round.states) add(agent, bits);
    for (const auto& [agent, message] : round.lights) add(agent, message ? hash_all(*message) : 0);
    for (const Annotation& note : round.notes) add(hash_point(note.points.front().floor()));
  };
  const auto keep = [&](const RunProgress& /*progress*/, const Snapshotter& take) {
    snapshot = take();
  };
  const RunRecord record =
      emulate(gallery, options, exchange, {.on_round = on_round, .on_end = keep}, snapshot);
  return observables(record) + " trace " + std::to_string(hash);
}

/// Large enough for every loop of the engine to be shared out.
TEST(Threads, ChangeNeitherTheRunNorItsTraceNorWhatItResumesTo) {
  for (const auto& [algorithm, vertices] :
       {std::pair{"waves", 6000U}, {"pram", 1200U}, {"channels", 2500U}, {"teems", 300U}}) {
    SCOPED_TRACE(algorithm);
    const Gallery gallery(generate("random", vertices, std::nullopt, 1));
    const bool teems = vertices == 300;
    RunSetup options{algorithm, gallery.polygon().outer().front(),
                     teems ? 1500 : agents_for(algorithm, gallery)};
    options.max_rounds = teems ? 12 : 1'000'000;
    std::array<Buffer, 3> snapshots;
    const std::string expected = traced(gallery, options, 1, 1, snapshots[0]);
    EXPECT_EQ(traced(gallery, options, 3, 2, snapshots[1]), expected);

    const std::uint64_t end = *std::exchange(options.max_rounds, teems ? 6 : 300);
    traced(gallery, options, 2, 3, snapshots[2]);
    options.max_rounds = end;
    EXPECT_THAT(traced(gallery, options, 4, 1, snapshots[2]),
                testing::StartsWith(expected.substr(0, expected.find(" trace "))));
  }
}

TEST(Threads, GiveEachAgentAViewOfItsOwnWithoutSleep) {
  const Gallery gallery(generate("random", 500, std::nullopt, 1));
  RunSetup options{.algorithm = "waves",
                   .start = gallery.polygon().outer().front(),
                   .agents = 500,
                   .max_rounds = 14};
  const std::string expected = observables(run(gallery, options));
  const parallel::Team team(3);
  options.sleep = false;
  EXPECT_EQ(observables(run(gallery, options)), expected);
}

TEST(Threads, ReportTheFailureOfTheLeastId) {
  for (const char* algorithm : {"walks through wall", "gives up", "all take notes"}) {
    LocalExchange exchange(find_test_program, 2);
    const parallel::Team one(1);
    const std::string expected = failure_of(algorithm, 3000, exchange);
    EXPECT_NE(expected, "no failure");
    const parallel::Team team(3);
    EXPECT_EQ(failure_of(algorithm, 3000, exchange), expected);
  }
}

TEST(Threads, DoNotChangeTheFewestGuards) {
  const Gallery gallery(generate("office", 5000, std::nullopt, 1));
  const fewest::FineGallery fine(gallery);
  const auto answer_on = [&](std::size_t threads) {
    const parallel::Team team(threads);
    const fewest::Request request{.effort = 2};
    return std::pair(points_of(fewest::search(gallery, fine, request)),
                     fewest::lower_bound(fine, request, SIZE_MAX));
  };
  const auto expected = answer_on(1);
  ASSERT_GT(expected.first.size(), 256U) << "fewer guards are searched one window at a time";
  EXPECT_EQ(answer_on(3), expected);
}

TEST(Threads, DoNotChangeAVerdict) {
  const Gallery gallery(generate("random", 9000, std::nullopt, 1));
  Random random(1);
  const std::vector<RationalPoint> guards = sample_points(gallery, 1500, random);
  const parallel::Team one(1);
  const Verdict expected = verify(gallery, guards);
  ASSERT_TRUE(expected.unseen && expected.components.size() > 1);
  const parallel::Team team(3);
  const Verdict verdict = verify(gallery, guards);
  EXPECT_EQ(verdict.unseen, expected.unseen);
  EXPECT_EQ(verdict.components, expected.components);
}

}  // namespace

}  // namespace coopguard::test
