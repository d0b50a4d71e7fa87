#include <gtest/gtest.h>

#include <algorithm>

#include "coopguard/geometry/validity.hpp"
#include "harness/brute_force.hpp"
#include "harness/polygons.hpp"

namespace coopguard::test {
namespace {

void expect_delaunay(const Gallery& gallery, Random& /*random*/) {
  EXPECT_EQ(brute::triangulation_fault(gallery.polygon(), gallery.triangles(), true), "");
}

TEST(Triangulation, IsConstrainedDelaunayOnTheCorpus) { for_each_corpus_case(expect_delaunay); }

TEST(Triangulation, IsConstrainedDelaunayOnCrampedPolygons) {
  for_each_cramped(4000, 150, expect_delaunay);
}

/// Long thin holes among small ones, so that each wall crosses many edges and passes vertices that
/// hang into its cavity.
Polygon slits_among_specks(Random& random) {
  const Coordinate width = random.between(20, 400);
  Polygon polygon;
  Coordinate y = 2;
  for (int band = 0; band < 4; ++band) {
    polygon.inners().push_back({{1, y}, {width, y + random.between(0, 1)}, {1, y + 1}});
    const Coordinate height = random.between(3, 40);
    for (Coordinate x = 2; x < width; x += random.between(2, 2 + width / 8)) {
      const Coordinate low = y + 2 + (random.below(2) == 0 ? 0 : random.between(0, height - 3));
      polygon.inners().push_back({{x, low},
                                  {x + 1, random.between(low, y + height)},
                                  {x, random.between(low + 1, y + height)}});
    }
    y += height + 1;
  }
  polygon.outer() = {{0, 0}, {width + 2, 0}, {width + 2, y}, {0, y}};
  return polygon;
}

TEST(Triangulation, IsConstrainedDelaunayWhereWallsCrossManyEdges) {
  Random random(1);
  for (int i = 0; i < 1500 && !HasFailure(); ++i) {
    const Polygon polygon = slits_among_specks(random);
    SCOPED_TRACE(reproduction(polygon));
    expect_delaunay(Gallery(polygon), random);
  }
}

TEST(Triangulation, IsConstrainedDelaunayOnCgshopFiles) {
  for_each_cgshop(SIZE_MAX, expect_delaunay);
}

TEST(TriangulationCheck, RefusesTheWrongDiagonalAndAnOverlap) {
  const Polygon kite = polygon_of("POLYGON((0 1, 5 0, 10 1, 5 2))");
  const brute::Triangles long_diagonal{{{{0, 1}, {5, 0}, {10, 1}}}, {{{0, 1}, {10, 1}, {5, 2}}}};
  EXPECT_EQ(brute::triangulation_fault(kite, long_diagonal, false), "");
  EXPECT_NE(brute::triangulation_fault(kite, long_diagonal, true), "");
  EXPECT_NE(
      brute::triangulation_fault(kite, {long_diagonal[0], {{{5, 0}, {10, 1}, {5, 2}}}}, false), "");
}

}  // namespace
}  // namespace coopguard::test
