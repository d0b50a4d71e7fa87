// What every algorithm of the catalog must do in the synchronous model. healing_test.cpp has the
// one that is for another.

#include <gmock/gmock.h>

#include <algorithm>
#include <bit>
#include <map>

#include "algorithms/catalog.hpp"
#include "check/hunt.hpp"
#include "families/families.hpp"
#include "geometry/visibility/depth.hpp"
#include "harness/adversaries.hpp"
#include "harness/polygons.hpp"
#include "harness/test_agents.hpp"

namespace coopguard::test {
namespace {

struct Limits {
  std::uint64_t rounds;
  std::uint64_t broadcasts;
};

/// The bounds of docs/algorithms.md, with constants. Those of pram, proximity and waves are fitted
/// to the tested polygons, and not proved. An algorithm that has none gets those of delaunay.
Limits limits_of(const std::string& algorithm, const Gallery& gallery, const RunSetup& options) {
  const std::uint64_t agents = options.agents;
  const std::uint64_t t = triangle_count(gallery.polygon());
  const std::uint64_t log = std::bit_width(2 * t + 3);
  if (algorithm == "small-memory") return {9 * t + 14, agents + t * t / 4 + 8 * t + 12};
  if (algorithm == "pram") return {15 * t + 12 * log + 30, agents + 9 * (t + 2) * (log + 3)};
  if (algorithm == "waves") {
    const std::uint64_t depth = depth_from(gallery, options.start);
    return {55 * (depth + 5), 15 * agents * (log + 1)};
  }
  const std::uint64_t cube = (t + 2) * (t + 2) * (t + 2);
  if (algorithm == "proximity") return {cube, agents + cube / 2};
  return {9 * t + 14, agents + 10 * t + 12};
}

class Guarding : public testing::TestWithParam<std::string> {
 protected:
  /// Half of the fleets have agents to spare, and so could place more guards than the bound.
  static RunSetup options_for(const Gallery& gallery, const RationalPoint& start, Random& random) {
    const std::size_t needed = agents_for(GetParam(), gallery);
    return {.algorithm = GetParam(),
            .start = start,
            .agents = needed + random.below(2) * (1 + needed / 4),
            .id_seed = random.next(),
            .perception = find_algorithm(GetParam())->program->perception,
            .seed = random.next()};
  }

  static Examiner examiner() { return {*find_algorithm(GetParam()), find_test_program}; }

  static RunRecord expect_guarded(const Gallery& gallery, const RunSetup& options) {
    SCOPED_TRACE(options.start);
    const Polygon& polygon = gallery.polygon();
    const std::size_t triangles = vertex_count(polygon) + 2 * hole_count(polygon) - 2;
    RunRecord record;
    if (const std::optional<Fault> fault = examiner().examine(gallery, options, record))
      ADD_FAILURE() << fault->what;
    const bool cuts_channels =
        GetParam() == "leader" || GetParam() == "channels" || GetParam() == "waves";
    EXPECT_EQ(record.channels.size(), cuts_channels ? hole_count(polygon) : 0);
    const std::size_t saved = cuts_channels || GetParam() == "fans" ? hole_count(polygon) : 0;
    EXPECT_LE(record.guards.size(), std::max<std::size_t>(1, (triangles - saved) / 2));
    const Limits limits = limits_of(GetParam(), gallery, options);
    EXPECT_LE(record.total.rounds, limits.rounds);
    EXPECT_LE(record.total.broadcasts, limits.broadcasts);
    return record;
  }

  static bool has_depth() {
    return find_algorithm(GetParam())->program->perception == Perception::depth;
  }

  /// The slower algorithms get smaller polygons, or fewer.
  static std::size_t most_vertices() {
    const std::map<std::string, std::size_t> limits{{"delaunay", quick_or_full(20'000, 200'000)},
                                                    {"small-memory", quick_or_full(1000, 2100)},
                                                    {"pram", quick_or_full(2100, 20'000)},
                                                    {"proximity", quick_or_full(200, 400)},
                                                    {"waves", 7000}};
    return limits.contains(GetParam()) ? limits.at(GetParam()) : 20000;
  }
  static std::uint64_t cases(std::uint64_t usual) {
    if (GetParam() == "small-memory") return quick_or_full(usual / 5, usual);
    return has_depth() && GetParam() != "pram" ? usual : usual / 5;
  }
};

TEST_P(Guarding, SucceedsOnTheCorpusFromEveryVertexAndFromWithin) {
  for_each_corpus_case([](const Gallery& gallery, Random& random) {
    for (const Point vertex : vertices_of(gallery.polygon()))
      expect_guarded(gallery, options_for(gallery, vertex, random));
    for (const RationalPoint& start : sample_points(gallery, 10, random))
      expect_guarded(gallery, options_for(gallery, start, random));
  });
}

TEST_P(Guarding, SucceedsOnCrampedPolygons) {
  for_each_cramped(
      cases(quick_or_full(2000, 5000)), 60, [](const Gallery& gallery, Random& random) {
        expect_guarded(gallery,
                       options_for(gallery, sample_points(gallery, 1, random).front(), random));
      });
}

TEST_P(Guarding, SucceedsOnHostilePolygons) {
  for_each_hostile(cases(quick_or_full(400, 600)), [](const Gallery& gallery, Random& random) {
    expect_guarded(gallery,
                   options_for(gallery, sample_points(gallery, 1, random).front(), random));
  });
}

TEST_P(Guarding, SucceedsOnEveryFamily) {
  Random random(1);
  for (const FamilyName& family : family_names()) {
    SCOPED_TRACE(family.name);
    const Gallery gallery(generate(family.name, most_vertices() / 7, std::nullopt, 1));
    expect_guarded(gallery,
                   options_for(gallery, sample_points(gallery, 1, random).front(), random));
  }
}

TEST_P(Guarding, SucceedsOnCgshopFiles) {
  for_each_cgshop(most_vertices(), [](const Gallery& gallery, Random& random) {
    expect_guarded(gallery, options_for(gallery, gallery.polygon().outer().front(), random));
  });
}

TEST_P(Guarding, LeavesSpareAgentsWithAGuard) {
  for_each_cramped(cases(300), 30, [](const Gallery& gallery, Random& random) {
    RunSetup options = options_for(gallery, sample_points(gallery, 1, random).front(), random);
    options.agents = agents_for(GetParam(), gallery);
    const RunRecord exact = run(gallery, options);
    const bool alone = options.agents == 1;  // It may stay where it starts.
    options.agents += 1 + random.below(40);
    const RunRecord with_spares = expect_guarded(gallery, options);
    if (!alone) EXPECT_EQ(with_spares.guards, exact.guards);
  });
}

TEST_P(Guarding, PassesTheCheck) {
  const HuntResult result = hunt(examiner(), {.polygons = cases(40) * test_length()});
  if (const auto& found = result.counterexample)
    ADD_FAILURE() << found->fault.what << ": " << reproduction(found->file.gallery.polygon());
}

TEST_P(Guarding, HasTheSameCountsOnAHostEachAndWithoutSleep) {
  for_each_cramped(cases(quick_or_full(50, 300)), 40, [](const Gallery& gallery, Random& random) {
    RunSetup options = options_for(gallery, sample_points(gallery, 1, random).front(), random);
    options.agents += random.below(3);
    const std::string expected = observables(run(gallery, options));
    EXPECT_EQ(observables(run(gallery, options, options.agents)), expected);
    options.sleep = false;
    EXPECT_EQ(observables(run(gallery, options, 2)), expected);
  });
}

TEST_P(Guarding, IsTheSameInTheReferenceEngine) {
  const auto compare = [](const Gallery& gallery, Random& random) {
    const RunSetup setup = options_for(gallery, sample_points(gallery, 1, random).front(), random);
    LocalExchange exchange(find_test_program, 1 + random.below(3));
    const RunRecord record = reference::emulate(gallery, setup, exchange);
    EXPECT_TRUE(record.finished);
    EXPECT_EQ(observables(record), observables(run(gallery, setup)))
        << examiner().compare(gallery, setup).value_or(Fault{}).what;
  };
  for_each_corpus_case(compare);
  for_each_cramped(quick_or_full(10, 300), 40, compare);
}

// Under the sanitizers, this finds any read of what the protocol promises and an adversary
// withholds.
TEST_P(Guarding, EndsOrGivesUpUnderEveryAdversary) {
  std::size_t failures = 0;
  for_each_cramped(quick_or_full(100, 300), 14, [&](const Gallery& gallery, Random& random) {
    RunSetup setup = setup_under(random.below(2) == 0 ? 1U << random.below(6) : random.below(mixes),
                                 GetParam(), gallery, random);
    setup.max_rounds = 400;
    RunRecord record;
    if (examiner().examine(gallery, setup, record)) ++failures;
  });
  EXPECT_GT(failures, 0U);
}

TEST_P(Guarding, FailsWithTooFewAgents) {
  LocalExchange exchange(find_test_program);
  // Most wait for ever for an agent that is not there.
  const std::map<std::string, std::string> others{
      {"leader", "3 agents are needed"},    {"pram", "the PRAM has no row"},
      {"channels", "a ring is not closed"}, {"fans", "a ring is not closed"},
      {"proximity", "does not fit a word"}, {"waves", "more vertices than agents"}};
  EXPECT_THAT(
      failure_of(GetParam(), 2, exchange),
      testing::HasSubstr(others.contains(GetParam()) ? others.at(GetParam()) : "no progress"));
  EXPECT_EQ(failure_of(GetParam(), agents_for(GetParam(), square_with_hole()), exchange),
            "no failure");
}

TEST(Leader, AloneHasMemoryThatGrowsWithThePolygon) {
  const Gallery gallery(generate("zigzag", 2000, std::nullopt, 1));
  const RunRecord record = run(gallery, {"leader", gallery.polygon().outer().front(), 999});
  const std::size_t words = record.total.peak_state_bits / record.word_bits;
  EXPECT_GT(words, 2 * 2000U);
  EXPECT_LT(words, 13 * 2000U);
  EXPECT_EQ(record.phases.back().name, "deploy");
  EXPECT_LT(record.phases.back().peak_state_bits / record.word_bits, 20U);
}

INSTANTIATE_TEST_SUITE_P(Algorithms, Guarding, testing::ValuesIn(fast_algorithm_names()),
                         [](const auto& info) {
                           std::string name = info.param;
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

}  // namespace
}  // namespace coopguard::test
