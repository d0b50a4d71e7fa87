#include <gmock/gmock.h>

#include <limits>

#include "coopguard/guarding/verifier.hpp"
#include "families/families.hpp"
#include "formats/polygon_file.hpp"
#include "guarding/fewest/bounds/lower_bound.hpp"
#include "guarding/fewest/bounds/packing.hpp"
#include "guarding/fewest/exact/exact.hpp"
#include "guarding/fewest/search/search.hpp"
#include "harness/brute_force.hpp"
#include "harness/optima.hpp"
#include "harness/polygons.hpp"

namespace coopguard::test {
namespace {

using fewest::FineGallery;

std::vector<RationalPoint> fewest_guards(const Gallery& gallery, const fewest::Request& request) {
  return points_of(fewest::search(gallery, FineGallery(gallery), request));
}

/// From the theorem's guards and no bound, so that branch and cut does all the work.
fewest::Proof proof_for(const Gallery& gallery) {
  return fewest::prove(FineGallery(gallery), {solve(gallery, Construction::triplets).guards(), 1},
                       [](const fewest::Proof& /*so_far*/) { return true; });
}

bool are_vertices(const Gallery& gallery, std::span<const RationalPoint> guards) {
  const std::vector<Point> vertices = vertices_of(gallery.polygon());
  return std::ranges::all_of(guards, [&](const RationalPoint& guard) {
    return guard.on_grid() && std::ranges::count(vertices, guard.floor()) == 1;
  });
}

void expect_few_guards(const Gallery& gallery, Random& random) {
  for (const bool on_vertices : {false, true}) {
    SCOPED_TRACE(on_vertices ? "on vertices" : "anywhere");
    const std::vector<RationalPoint> guards =
        fewest_guards(gallery, {on_vertices, random.below(3)});
    ASSERT_TRUE(verify(gallery, guards).verified());
    EXPECT_TRUE(!on_vertices || are_vertices(gallery, guards));
    EXPECT_LE(
        guards.size(),
        solve(gallery, on_vertices ? Construction::fans : Construction::channels).guards().size());
    for (std::ptrdiff_t dropped = 0; dropped < std::ssize(guards); ++dropped) {
      std::vector<RationalPoint> others = guards;
      others.erase(others.begin() + dropped);
      EXPECT_FALSE(verify(gallery, others).verified()) << guards[dropped] << " is needless";
    }
    EXPECT_LE(fewest::lower_bound(FineGallery(gallery), {on_vertices, 1}, SIZE_MAX), guards.size());
  }
}

TEST(Fewest, AreVerifiedAndNoneIsNeedless) {
  for_each_corpus_case(expect_few_guards);
  for_each_cramped(60, 40, expect_few_guards);
}

TEST(Fewest, AreNoMoreThanTheTheoremsInHostilePolygons) { for_each_hostile(18, expect_few_guards); }

TEST(Fewest, AreOneInAConvexPolygonWhoseVisibilityGraphIsHuge) {
  EXPECT_EQ(fewest_guards(Gallery(convex_polygon(20'000)), {}).size(), 1U);
}

TEST(Fewest, LeaveTheVerticesForTheMiddleOfAStar) {
  // Only the points within 1 of (10, 10) see all four tips.
  const Gallery star(polygon_of("POLYGON((10 0, 11 8, 20 10, 12 11, 10 20, 9 12, 0 10, 8 9))"));
  EXPECT_EQ(fewest_guards(star, {}).size(), 1U);
  EXPECT_EQ(fewest_guards(star, {.vertex_guards = true}).size(), 2U);
}

TEST(Fewest, AreBoundedByTheTeethOfAComb) {
  // No point sees the tips of two of its three teeth.
  const Gallery comb(polygon_of("POLYGON((0 0, 22 0, 21 20, 20 1, 12 1, 11 20, 10 1, 2 1, 1 20))"));
  for (const bool on_vertices : {false, true}) {
    EXPECT_EQ(fewest_guards(comb, {on_vertices}).size(), 3U);
    EXPECT_EQ(fewest::lower_bound(FineGallery(comb), {on_vertices}, SIZE_MAX), 3U);
  }
}

TEST(Fewest, AgreeWithBruteForceOnVertices) {
  for_each_cramped(150, 14, [](const Gallery& gallery, Random& /*random*/) {
    const std::size_t optimum = brute::fewest_vertex_guards(gallery.polygon());
    EXPECT_LE(fewest::lower_bound(FineGallery(gallery), {true}, SIZE_MAX), optimum);
    EXPECT_GE(fewest_guards(gallery, {true, 1}).size(), optimum);
    if (!fewest::has_clp()) return;
    const fewest::Proof proof = proof_for(gallery);
    EXPECT_EQ(proof.lower_bound, optimum);
    EXPECT_EQ(proof.guards.size(), optimum);
    EXPECT_TRUE(are_vertices(gallery, proof.guards) && verify(gallery, proof.guards).verified());
  });
}

TEST(Fewest, KeepTheGapWhenTheProofIsStopped) {
  if (!fewest::has_clp()) GTEST_SKIP() << "it was built without Clp";
  const Gallery gallery(generate("random", 60, 6, 1));
  const std::size_t optimum = proof_for(gallery).guards.size();
  for (int calls : {0, 3, 30}) {
    const fewest::Proof proof =
        fewest::prove(FineGallery(gallery), {solve(gallery, Construction::triplets).guards(), 1},
                      [&](const fewest::Proof& /*so_far*/) { return calls-- > 0; });
    EXPECT_LE(proof.lower_bound, optimum);
    EXPECT_TRUE(verify(gallery, proof.guards).verified());
  }
}

TEST(Fewest, ProofAsksWhetherToGoOnFarMoreOftenThanItHasNodes) {
  if (!fewest::has_clp()) GTEST_SKIP() << "Clp is absent";
  // The first relaxation alone takes many pivots, and its cuts many flows.
  Polygon polygon = polygon_of("POLYGON ((0 0, 90 0, 90 90, 0 90))");
  for (Coordinate x = 5; x < 80; x += 13) {
    for (Coordinate y = 5 + x % 3; y < 80; y += 13)
      polygon.inners().push_back({{x, y}, {x + 9, y + 1}, {x + 8, y + 9}, {x + 1, y + 7}});
  }
  const Gallery gallery(polygon);
  std::size_t questions = 0;
  const std::vector<RationalPoint> guards = solve(gallery, Construction::fans).guards();
  const fewest::Proof proof =
      fewest::prove(FineGallery(gallery), {guards, guards.size() - 1},
                    [&](const fewest::Proof& /*so_far*/) { return ++questions < 50; });
  EXPECT_EQ(questions, 50U);
  EXPECT_EQ(proof.nodes, 1U);
  EXPECT_EQ(proof.lower_bound, guards.size() - 1);
}

TEST(Fewest, MeetTheKnownOptima) {
  const std::vector<Optimum> optima = known_optima(shared_folder());
  if (optima.empty()) GTEST_SKIP() << "the public polygons are absent";
  std::size_t fewest = 0;
  std::array<std::size_t, 2> found{};
  for (const auto& [path, optimum] : optima) {
    SCOPED_TRACE(path);
    const Gallery gallery = read_polygon_file(path).gallery;
    fewest += optimum;
    for (const bool on_vertices : {false, true})
      found.at(on_vertices ? 1 : 0) += fewest_guards(gallery, {on_vertices}).size();
    EXPECT_LE(fewest::lower_bound(FineGallery(gallery), {true}, SIZE_MAX), optimum);
    if (fewest::has_clp() && vertex_count(gallery.polygon()) <= 90 * test_length()) {
      EXPECT_EQ(proof_for(gallery).lower_bound, optimum);
    }
  }
  EXPECT_LE(100 * found[0], 90 * fewest);
  EXPECT_LE(100 * found[1], 103 * fewest);
}

TEST(Certificate, ProvesWhatItsWeightsDoAndNoMore) {
  // The edges of a pentagon: a cover takes three of its corners.
  const std::vector<fewest::Row> rows{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {0, 4}};
  std::vector<fewest::Fixing> fixings(5);
  const auto bound = [&](const std::vector<double>& weights) {
    return fewest::Certificate(rows, weights, fixings).bound();
  };
  EXPECT_EQ(bound({0.5, 0.5, 0.5, 0.5, 0.5}), 3U);
  EXPECT_EQ(bound({1, 0, 1, 0, 0}), 2U);
  // Each corner is overloaded by 1, which takes back all that the weights claim.
  EXPECT_EQ(bound({1, 1, 1, 1, 1}), 0U);
  EXPECT_EQ(bound({std::numeric_limits<double>::quiet_NaN(), -7, 1e300, 1, 0}), 1U);
  fixings[4] = fewest::Fixing::in;
  EXPECT_EQ(bound({1, 0, 1, 0, 0}), 3U);
}

TEST(Fewest, AreBoundedByTheAislesOfAWarehouse) {
  // Twelve rows of ten shelves, between two halls. No point sees the middles of two of the
  // thirteen aisles. The witnesses are samples, so the bound may miss a few.
  Polygon polygon = polygon_of("POLYGON ((0 0, 220 0, 220 50, 0 50))");
  for (Coordinate x = 50; x < 170; x += 12) {
    for (Coordinate y = 2; y < 50; y += 4)
      polygon.inners().push_back({{x, y}, {x + 10, y}, {x + 10, y + 2}, {x, y + 2}});
  }
  EXPECT_GE(fewest::lower_bound(fewest::FineGallery(Gallery(polygon)), {}, 100), 10U);
}

}  // namespace
}  // namespace coopguard::test
