#include "guarding/fans.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>
#include <set>

#include "coopguard/geometry/validity.hpp"
#include "coopguard/guarding/verifier.hpp"
#include "geometry/visibility/gallery_index.hpp"
#include "harness/polygons.hpp"
#include "support/index_set.hpp"

namespace coopguard::test {
namespace {

using Diagonals = std::set<std::pair<VertexId, VertexId>>;

bool is_balanced(const Tiling& tiling) {
  std::set<VertexId> facing;
  for (HalfEdge side = 0; side < tiling.mesh().edge_count(); ++side) {
    if (tiling.is_wall(side)) facing.insert(tiling.mesh().apex(side));
  }
  return facing.size() == tiling.vertex_count();
}

struct Tried {
  std::size_t triangulations = 0;
  std::size_t balanced = 0;
};

/// Flips reach every triangulation of a polygon. Each set of guards is verified once.
void try_triangulations(const Gallery& gallery, std::size_t most, Tried& tried) {
  const Polygon& polygon = gallery.polygon();
  std::set<Diagonals> seen;
  std::set<std::vector<RationalPoint>> verified;
  for (std::vector pending{Tiling(gallery.index().triangulation)};
       !pending.empty() && seen.size() < most;) {
    const Tiling tiling = std::move(pending.back());
    pending.pop_back();
    const Mesh& mesh = tiling.mesh();
    Diagonals diagonals;
    for (HalfEdge side = 0; side < mesh.edge_count(); ++side) {
      if (mesh.twin(side) != none && mesh.origin(side) < mesh.target(side))
        diagonals.emplace(mesh.origin(side), mesh.target(side));
    }
    if (!seen.insert(diagonals).second) continue;
    ++tried.triangulations;
    tried.balanced += is_balanced(tiling) ? 1 : 0;

    const std::vector<Post> posts = take_fans(tiling);
    ASSERT_LE(2 * posts.size(),
              std::max<std::size_t>(2, vertex_count(polygon) + hole_count(polygon) - 2));
    if (verified.insert(points_of(posts)).second) {
      ASSERT_TRUE(verify(gallery, points_of(posts)).verified());
      for (std::size_t i = 1; i < posts.size(); ++i)
        ASSERT_TRUE(posts[i].parent < i &&
                    gallery.sees(posts[i].point, posts[posts[i].parent].point));
    }
    for (HalfEdge side = 0; side < mesh.edge_count(); ++side) {
      if (mesh.twin(side) != none && side < mesh.twin(side) && tiling.can_flip(side))
        pending.emplace_back(tiling).flip(side);
    }
  }
}

// Any guard would see all of these, but take_fans() itself checks that each triangle has one.
TEST(Fans, MeetTheBoundInEveryTriangulationOfAConvexPolygon) {
  std::size_t catalan = 1;
  Polygon polygon;
  polygon.outer() = {{0, 0}, {1, 1}};
  for (Coordinate triangles = 1; triangles <= static_cast<Coordinate>(quick_or_full(9, 11));
       ++triangles) {
    polygon.outer().push_back({triangles + 1, (triangles + 1) * (triangles + 1)});
    catalan = catalan * static_cast<std::size_t>(4 * triangles - 2) /
              static_cast<std::size_t>(triangles + 1);
    Tried tried;
    try_triangulations(Gallery(polygon), SIZE_MAX, tried);
    EXPECT_EQ(tried.triangulations, catalan);
  }
}

TEST(Fans, MeetTheBoundInEveryTriangulationOfSmallPolygons) {
  Tried tried;
  for_each_corpus_case(
      [&](const Gallery& gallery, Random& /*random*/) { try_triangulations(gallery, 500, tried); });
  EXPECT_GE(tried.balanced, 12U);
  for_each_cramped(quick_or_full(400, 2000), 13, [&](const Gallery& gallery, Random& /*random*/) {
    try_triangulations(gallery, SIZE_MAX, tried);
  });
  EXPECT_GT(tried.triangulations, 5000U);
}

TEST(Fans, MeetTheBoundOnHostilePolygons) {
  Tried tried;
  for_each_hostile(500, [&](const Gallery& gallery, Random& /*random*/) {
    try_triangulations(gallery, 3, tried);
  });
}

/// Two rings of as many corners, of which one is turned by about half a step. If the triangles
/// between them zigzag, each vertex faces one wall.
Polygon pinwheel(Random& random) {
  const auto corners = random.between(3, 6);
  const auto inner = random.between(15, 70);
  Polygon polygon;
  polygon.inners().emplace_back();
  const auto corner = [&](Coordinate hundredths, Coordinate radius) {
    const double angle = 2 * std::numbers::pi *
                         static_cast<double>(hundredths + random.between(-25, 25)) /
                         static_cast<double>(100 * corners);
    const auto length = static_cast<double>(radius + random.between(-radius / 3, radius / 3));
    return Point{200 + std::llround(length * std::cos(angle)),
                 200 + std::llround(length * std::sin(angle))};
  };
  const auto twist = random.between(0, 100);
  for (Coordinate i = 0; i < corners; ++i) {
    polygon.outer().push_back(corner(100 * i, 100));
    polygon.inners()[0].push_back(corner(twist - 100 * i, inner));
  }
  return polygon;
}

TEST(Fans, LeaveOutAFreeTriangleWhereEachVertexFacesOneWall) {
  Random random(1);
  Tried tried;
  while (tried.balanced < quick_or_full(500, 3000) && !HasFailure()) {
    const Polygon polygon = pinwheel(random);
    if (!find_defect(polygon)) try_triangulations(Gallery(polygon), 30, tried);
  }
}

TEST(IndexSet, FindsTheNeighboursThatAStandardSetDoes) {
  constexpr std::size_t limit = 300'000;
  Random random(1);
  IndexSet set(limit);
  std::set<std::size_t> expected{0, limit - 1};
  for (const std::size_t end : expected) set.insert(end);
  for (int i = 0; i < 20'000; ++i) {
    const std::size_t index = 1 + random.below(limit - 2);
    ASSERT_EQ(set.after(index), *expected.upper_bound(index));
    ASSERT_EQ(set.before(index), *std::prev(expected.lower_bound(index)));
    set.insert(index);
    expected.insert(index);
  }
}

}  // namespace
}  // namespace coopguard::test
