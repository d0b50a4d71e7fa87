#include "guarding/channels.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "coopguard/geometry/number.hpp"
#include "coopguard/guarding/verifier.hpp"
#include "families/hostile.hpp"
#include "geometry/rings.hpp"
#include "guarding/channel_cutter.hpp"
#include "guarding/solve.hpp"
#include "harness/brute_force.hpp"
#include "harness/polygons.hpp"

namespace coopguard::test {
namespace {

using Kind = Channel::Kind;
using Points = std::vector<RationalPoint>;

Rational twice_area(const Points& ring) {
  Rational sum = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const RationalPoint& following = ring[(i + 1) % ring.size()];
    sum += x_of(ring[i]) * y_of(following) - y_of(ring[i]) * x_of(following);
  }
  return sum;
}

/// If its sides are lines of sight, a triangle is in the polygon unless it holds a hole, and so a
/// vertex.
bool is_inside(const Polygon& polygon, const RationalPoint& a, const RationalPoint& b,
               const RationalPoint& c) {
  const int turn = brute::orientation(a, b, c);
  const auto within = [&](Point p) {
    return turn != 0 && brute::orientation(a, b, p) == turn &&
           brute::orientation(b, c, p) == turn && brute::orientation(c, a, p) == turn;
  };
  const auto on_or_within = [&](Point p) {
    return turn != 0 && brute::orientation(a, b, p) != -turn &&
           brute::orientation(b, c, p) != -turn && brute::orientation(c, a, p) != -turn;
  };
  const auto is_held = [&](const Ring& hole) { return std::ranges::all_of(hole, on_or_within); };
  return brute::sees(polygon, a, b) && brute::sees(polygon, b, c) && brute::sees(polygon, c, a) &&
         std::ranges::none_of(vertices_of(polygon), within) &&
         std::ranges::none_of(polygon.inners(), is_held);
}

/// Each channel has cost one hole and added one vertex, the area is all there, and each cover
/// remains and sees its piece.
void expect_sound(const Polygon& polygon, const Tiling& tiling,
                  const std::vector<Channel>& channels) {
  const Mesh& mesh = tiling.mesh();
  Rational area = 0;
  for (std::size_t i = 0; i <= hole_count(polygon); ++i) {
    const Rational ring_area =
        abs(twice_area({ring_of(polygon, i).begin(), ring_of(polygon, i).end()}));
    area += i == 0 ? -ring_area : ring_area;
  }
  std::set<std::set<RationalPoint>> triangles;
  std::set<HalfEdge> walls;
  for (HalfEdge edge = 0; edge < mesh.edge_count(); ++edge) {
    if (!tiling.remains(triangle_of(edge))) continue;
    if (tiling.is_wall(edge)) walls.insert(edge);
    if (!tiling.is_wall(edge)) ASSERT_EQ(mesh.origin(mesh.twin(edge)), mesh.target(edge));
    if (edge % 3 != 0) continue;
    const Points corners{tiling.point(mesh.origin(edge)), tiling.point(mesh.target(edge)),
                         tiling.point(mesh.apex(edge))};
    ASSERT_GT(brute::orientation(corners[0], corners[1], corners[2]), 0);
    area += twice_area(corners);
    triangles.emplace(corners.begin(), corners.end());
  }
  EXPECT_EQ(walls.size(), vertex_count(polygon) + channels.size());
  std::size_t rings = 0;
  for (; !walls.empty(); ++rings) {
    for (HalfEdge wall = *walls.begin(); walls.erase(wall) > 0;) wall = tiling.corner_after(wall);
  }
  EXPECT_EQ(rings, 1 + hole_count(polygon) - channels.size());

  for (const Channel& channel : channels) {
    area += twice_area(channel.piece);
    EXPECT_TRUE(triangles.contains({channel.cover.begin(), channel.cover.end()}));
    for (const RationalPoint& eye : channel.cover) {
      for (std::size_t i = 0; i < channel.piece.size(); ++i) {
        EXPECT_TRUE(is_inside(polygon, eye, channel.piece[i],
                              channel.piece[(i + 1) % channel.piece.size()]));
      }
    }
  }
  EXPECT_EQ(area, Rational(0));
}

Solution expect_solved(const Gallery& gallery, Construction construction) {
  const Polygon& polygon = gallery.polygon();
  Solution solution = solve(gallery, construction);
  const std::size_t holes = hole_count(polygon);
  EXPECT_EQ(solution.channels.size(), construction == Construction::triplets ? 0 : holes);
  EXPECT_EQ(solution.posts.size(),
            std::max<std::size_t>(
                1, (vertex_count(polygon) + 2 * holes - solution.channels.size() - 2) / 2));
  EXPECT_TRUE(verify(gallery, solution.guards()).verified());
  const unsigned bits = coordinate_bits(polygon);
  for (std::size_t i = 1; i < solution.posts.size(); ++i) {
    const Post& post = solution.posts[i];
    EXPECT_LT(post.parent, i);
    EXPECT_TRUE(gallery.sees(post.point, solution.posts[post.parent].point));
    EXPECT_LE(msb(post.point.homogeneous().w), 2 * bits);
  }
  return solution;
}

void expect_solved_both_ways(const Gallery& gallery, Random& /*random*/) {
  expect_solved(gallery, Construction::triplets);
  expect_solved(gallery, Construction::channels);
}

TEST(Solve, MeetsBothBoundsOnTheCorpus) { for_each_corpus_case(expect_solved_both_ways); }
TEST(Solve, MeetsBothBoundsOnCrampedPolygons) {
  for_each_cramped(4000, 60, expect_solved_both_ways);
}
TEST(Solve, MeetsBothBoundsOnHostilePolygons) { for_each_hostile(1800, expect_solved_both_ways); }

TEST(Solve, MeetsBothBoundsOnCgshopFiles) { for_each_cgshop(SIZE_MAX, expect_solved_both_ways); }

TEST(Solve, MeetsTheBoundOnManyRigidCopies) {
  const Solution solution = expect_solved(Gallery(rigid_copies(500, 1)), Construction::channels);
  const auto has_new_point = [](const Channel& channel) {
    return channel.kind >= Kind::corner_ear;
  };
  EXPECT_GT(std::ranges::count_if(solution.channels, has_new_point), 400);
}

TEST(Solve, StartsAgainWhenACoverBlocksTheLastChannel) {
  expect_solved(Gallery(corpus_polygon("blocked-by-a-cover")), Construction::vertex_channels);
}

TEST(Channels, TakeANewPointOnlyWhereNeeded) {
  const Gallery rigid(corpus_polygon("rigid"));
  EXPECT_FALSE(cut_channels(rigid.index(), false));
  EXPECT_EQ(solve(rigid, Construction::vertex_channels).guards(),
            solve(rigid, Construction::fans).guards());
  EXPECT_EQ(expect_solved(rigid, Construction::channels).posts.size(), 2U);
  for (const Channel& channel :
       solve(Gallery(corpus_polygon("square-hole")), Construction::channels).channels) {
    EXPECT_EQ(channel.kind, Kind::quadrilateral);
  }
}

TEST(Channels, OfTheSearchAreSound) {
  const PolygonCheck check = [](const Gallery& gallery, Random& /*random*/) {
    const Channelled cut = cut_channels(gallery.index(), true).value();
    EXPECT_EQ(cut.channels.size(), hole_count(gallery.polygon()));
    expect_sound(gallery.polygon(), cut.tiling, cut.channels);
  };
  for_each_corpus_case(check);
  for_each_hostile(300, check);
}

/// The search takes the cheap kinds first, so here the dear ones are tried at random walls.
TEST(Channels, OfEveryKindAreSoundInAnyOrder) {
  constexpr std::array attempts{&ChannelCutter::try_ears,
                                &ChannelCutter::try_aligned,
                                &ChannelCutter::try_aligned,
                                &ChannelCutter::try_ears,
                                &ChannelCutter::try_other_triangles,
                                &ChannelCutter::try_quadrilateral};
  std::array<int, Channel::kind_names.size()> used{};
  const PolygonCheck check = [&](const Gallery& gallery, Random& random) {
    ChannelCutter cutter(gallery.index().triangulation, coordinate_bits(gallery.polygon()));
    for (int i = 0; i < 300; ++i) {
      const auto edge = static_cast<HalfEdge>(random.below(cutter.tiling().mesh().edge_count()));
      if (cutter.tiling().is_wall(edge)) (cutter.*attempts[random.below(attempts.size())])(edge);
    }
    for (const Channel& channel : cutter.channels()) ++used[static_cast<std::size_t>(channel.kind)];
    expect_sound(gallery.polygon(), cutter.tiling(), cutter.channels());
  };
  for_each_cramped(800, 36, check);
  for_each_hostile(200, check);
  for (std::size_t kind = 0; kind < used.size(); ++kind)
    EXPECT_GT(used[kind], 50) << Channel::kind_names[kind];
}

}  // namespace
}  // namespace coopguard::test
