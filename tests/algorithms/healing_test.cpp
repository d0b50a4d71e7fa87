#include <gmock/gmock.h>

#include <set>

#include "algorithms/healing/corners.hpp"
#include "check/hunt.hpp"
#include "families/families.hpp"
#include "harness/adversaries.hpp"
#include "harness/polygons.hpp"
#include "harness/test_agents.hpp"

namespace coopguard::test {

namespace {

/// From the walls that a look finds under each vertex.
std::set<RationalPoint> corners_of(const Gallery& gallery) {
  std::set<RationalPoint> corners;
  for (const Point vertex : vertices_of(gallery.polygon())) {
    const OwnWalls walls = gallery.look(vertex).own_walls.value();
    if (orientation(walls.behind, vertex, walls.ahead) < 0) corners.emplace(vertex);
  }
  return corners;
}

void expect_healed(const Gallery& gallery, RunSetup setup) {
  setup.max_rounds = 10'000'000;
  RunRecord record;
  if (const auto fault =
          Examiner(*find_algorithm("healing"), find_test_program).examine(gallery, setup, record))
    ADD_FAILURE() << fault->what;
  const std::set<RationalPoint> corners = corners_of(gallery);
  EXPECT_EQ(record.guards.size(), std::max<std::size_t>(1, corners.size()));
  if (!corners.empty()) EXPECT_THAT(record.guards, testing::ElementsAreArray(corners));
  EXPECT_EQ(record.crashed.size(), setup.adversary.crashes);
}

TEST(Healing, KnowsTheNearestCornerOnEachRay) {
  const auto compare = [](const Gallery& gallery, Random& random) {
    const std::set<RationalPoint> corners = corners_of(gallery);
    std::vector<RationalPoint> eyes = sample_points(gallery, 6, random);
    eyes.insert(eyes.end(), corners.begin(), corners.end());
    for (const RationalPoint& eye : eyes) {
      std::vector<Point> expected;
      for (const RationalPoint& corner : corners) {
        const auto is_between = [&](const RationalPoint& other) {
          return std::min(eye, corner) < other && other < std::max(eye, corner) &&
                 orientation(eye, corner, other) == 0;
        };
        if (corner != eye && gallery.sees(eye, corner) && std::ranges::none_of(corners, is_between))
          expected.push_back(corner.floor());
      }
      const healing::Corners found = healing::corners_in(gallery.visibility_polygon(eye), eye);
      EXPECT_EQ(found.here, corners.contains(eye)) << eye;
      EXPECT_THAT(found.adjacent, testing::UnorderedElementsAreArray(expected)) << eye;
    }
  };
  for_each_corpus_case(compare);
  for_each_cramped(quick_or_full(60, 400), 30, compare);
}

// With COOPGUARD_TEST_FULL=1 and COOPGUARD_TEST_LENGTH=20, these two are over 20,000 runs.
TEST(Healing, GuardsTheCorpusUnderEveryMix) {
  std::size_t mix = 0;
  for_each_corpus_case([&](const Gallery& gallery, Random& random) {
    for (std::size_t run = 0; run < quick_or_full(2, 6) * test_length(); ++run)
      expect_healed(gallery, setup_under(mix++, "healing", gallery, random));
  });
}

TEST(Healing, GuardsCrampedPolygonsUnderEveryMix) {
  std::size_t mix = 0;
  for_each_cramped(quick_or_full(2, 16) * mixes, 24, [&](const Gallery& gallery, Random& random) {
    expect_healed(gallery, setup_under(mix++, "healing", gallery, random));
  });
}

TEST(Healing, SucceedsOnEveryFamily) {
  Random random(1);
  for (const FamilyName& family : family_names()) {
    SCOPED_TRACE(family.name);
    const Gallery gallery(generate(family.name, quick_or_full(40, 80), std::nullopt, 1));
    expect_healed(gallery, setup_under(mixes - 1, "healing", gallery, random));
  }
}

TEST(Healing, PassesTheCheck) {
  const HuntResult result = hunt(Examiner(*find_algorithm("healing"), find_test_program),
                                 {.polygons = quick_or_full(0, 20)});
  EXPECT_EQ(result.adversaries, Adversaries::all());
  if (const auto& found = result.counterexample)
    ADD_FAILURE() << found->fault.what << ": " << reproduction(found->file.gallery.polygon());
}

}  // namespace

}  // namespace coopguard::test
