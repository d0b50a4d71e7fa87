// What every algorithm of the catalog must do.

#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "algorithms/catalog.hpp"
#include "coopguard/guarding/verifier.hpp"
#include "io/families/families.hpp"
#include "support/polygons.hpp"
#include "support/test_agents.hpp"

namespace coopguard::test {
namespace {

class Guarding : public testing::TestWithParam<std::string> {
 protected:
  static RunOptions options_for(const Gallery& gallery, const RationalPoint& start,
                                Random& random) {
    const Polygon& polygon = gallery.polygon();
    return {GetParam(), start,
            find_algorithm(GetParam())->default_agents(vertex_count(polygon), hole_count(polygon)),
            random.next()};
  }

  static RunRecord expect_guarded(const Gallery& gallery, const RunOptions& options) {
    SCOPED_TRACE(options.start);
    const Polygon& polygon = gallery.polygon();
    const std::size_t triangles = vertex_count(polygon) + 2 * hole_count(polygon) - 2;
    RunRecord record = run(gallery, options);
    EXPECT_TRUE(record.finished);
    EXPECT_TRUE(verify(gallery, record.guards).verified());
    const std::size_t channels =
        find_algorithm(GetParam())->cuts_channels ? hole_count(polygon) : 0;
    EXPECT_EQ(record.channels.size(), channels);
    EXPECT_LE(record.guards.size(), std::max<std::size_t>(1, (triangles - channels) / 2));
    if (!has_depth() || GetParam() == "pram") return record;
    // The bounds of docs/algorithms.md.
    EXPECT_LE(record.total.rounds, 9 * triangles + 14);
    if (GetParam() != "small-memory")
      EXPECT_LE(record.total.broadcasts, options.agents + 10 * triangles + 12);
    return record;
  }

  static bool has_depth() {
    return find_algorithm(GetParam())->program->perception == Perception::depth;
  }

  /// The slower algorithms get smaller polygons, or fewer.
  static std::size_t most_vertices() {
    const std::map<std::string, std::size_t> limits{
        {"delaunay", 200000}, {"small-memory", 2100}, {"proximity", 400}};
    return limits.contains(GetParam()) ? limits.at(GetParam()) : 20000;
  }
  static std::uint64_t cases(std::uint64_t usual) {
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
  for_each_cramped(cases(5000), 60, [](const Gallery& gallery, Random& random) {
    expect_guarded(gallery,
                   options_for(gallery, sample_points(gallery, 1, random).front(), random));
  });
}

TEST_P(Guarding, SucceedsOnHostilePolygons) {
  for_each_hostile(cases(600), [](const Gallery& gallery, Random& random) {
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
    RunOptions options = options_for(gallery, sample_points(gallery, 1, random).front(), random);
    const RunRecord exact = run(gallery, options);
    const bool alone = options.agents == 1;  // It may stay where it starts.
    options.agents += 1 + random.below(40);
    const RunRecord with_spares = expect_guarded(gallery, options);
    if (!alone) EXPECT_EQ(with_spares.guards, exact.guards);
  });
}

TEST_P(Guarding, IsTheSameOnAnyHostsAndWithoutSleep) {
  for_each_cramped(cases(300), 40, [](const Gallery& gallery, Random& random) {
    RunOptions options = options_for(gallery, sample_points(gallery, 1, random).front(), random);
    options.agents += random.below(3);
    const std::string expected = observables(run(gallery, options));
    EXPECT_EQ(observables(run(gallery, options, options.agents)), expected);
    options.sleep = false;
    EXPECT_EQ(observables(run(gallery, options, 2)), expected);
  });
}

TEST_P(Guarding, FailsWithTooFewAgents) {
  LocalExchange exchange(find_test_program);
  EXPECT_NE(failure_of(GetParam(), 2, exchange), "no failure");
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

std::vector<std::string> algorithm_names() {
  std::vector<std::string> names;
  for (const CatalogEntry& entry : catalog()) names.emplace_back(entry.name);
  return names;
}

INSTANTIATE_TEST_SUITE_P(Algorithms, Guarding, testing::ValuesIn(algorithm_names()),
                         [](const auto& info) {
                           std::string name = info.param;
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

}  // namespace
}  // namespace coopguard::test
