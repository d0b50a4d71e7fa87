#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "coopguard/geometry/number.hpp"
#include "harness/brute_force.hpp"
#include "harness/polygons.hpp"

namespace coopguard::test {
namespace {

std::vector<Point> points_of(const Look& look) {
  std::vector<Point> points;
  points.reserve(look.vertices.size());
  for (const SeenVertex& seen : look.vertices) points.push_back(seen.point);
  return points;
}

std::vector<RationalPoint> eyes_in(const Gallery& gallery, Random& random) {
  std::vector<RationalPoint> eyes = sample_points(gallery, 6, random);
  for (const Point vertex : vertices_of(gallery.polygon())) eyes.emplace_back(vertex);
  return eyes;
}

RationalPoint between(const RationalPoint& a, const RationalPoint& b, const Rational& share) {
  return make_point(x_of(a) + (x_of(b) - x_of(a)) * share, y_of(a) + (y_of(b) - y_of(a)) * share);
}

/// A wall whose ends are seen is wholly seen if it faces the eye and no vertex is in front of it.
void expect_wall_marks(const Polygon& polygon, const RationalPoint& eye, const Look& look) {
  const std::vector<Point> points = points_of(look);
  std::set<std::set<Point>> expected;
  std::set<std::set<Point>> marked;
  for (const SeenVertex& seen : look.vertices) {
    const Point a = seen.point;
    if (seen.wall_to) marked.insert({a, points.at(*seen.wall_to)});
    for (const Point b : points) {
      if (a == b || brute::orientation(eye, a, b) < 0 || !brute::along_wall(polygon, a, b))
        continue;
      const auto in_front = [&](Point p) {
        return brute::orientation(eye, a, p) > 0 && brute::orientation(eye, p, b) > 0 &&
               brute::orientation(a, b, p) > 0;
      };
      const RationalPoint middle = between(a, b, Rational(1, 2));
      const bool underfoot = look.own_walls && !look.own_walls->at_vertex &&
                             brute::along_wall(polygon, eye, a) &&
                             brute::along_wall(polygon, eye, b);
      if (!underfoot && std::ranges::none_of(points, in_front) && brute::sees(polygon, eye, middle))
        expected.insert({a, b});
    }
  }
  EXPECT_EQ(marked, expected);
}

void expect_looks(const Gallery& gallery, Random& random) {
  const Polygon& polygon = gallery.polygon();
  for (const RationalPoint& eye : eyes_in(gallery, random)) {
    SCOPED_TRACE(eye);
    const Look look = gallery.look(eye);
    std::vector<Point> expected = vertices_of(polygon);
    std::erase_if(expected, [&](Point vertex) {
      return eye == vertex || !brute::sees(polygon, eye, vertex);
    });
    brute::sort_round(eye,
                      look.own_walls ? look.own_walls->ahead : make_point(x_of(eye) + 1, y_of(eye)),
                      expected);
    ASSERT_EQ(points_of(look), expected);
    expect_wall_marks(polygon, eye, look);
    if (look.own_walls) {
      EXPECT_TRUE(brute::along_wall(polygon, eye, look.own_walls->ahead));
      EXPECT_TRUE(brute::along_wall(polygon, eye, look.own_walls->behind));
      EXPECT_EQ(brute::orientation(eye, look.own_walls->behind, expected.back()), 0);
    }
  }
}

void expect_outlines(const Gallery& gallery, Random& random) {
  const Polygon& polygon = gallery.polygon();
  const std::vector<Point> vertices = vertices_of(polygon);
  const std::vector<RationalPoint> eyes = eyes_in(gallery, random);
  for (const RationalPoint& eye : eyes) {
    SCOPED_TRACE(eye);
    const Outline outline = gallery.visibility_polygon(eye);
    for (std::size_t i = 0; i < outline.size(); ++i) {
      const Corner& corner = outline[i];
      const RationalPoint& following = outline[(i + 1) % outline.size()].point;
      ASSERT_NE(corner.point, following);
      ASSERT_TRUE(brute::sees(polygon, eye, corner.point)) << corner.point;
      EXPECT_EQ(corner.is_vertex, std::ranges::count(vertices, corner.point) == 1) << corner.point;
      EXPECT_EQ(corner.wall_follows, brute::along_wall(polygon, corner.point, following))
          << corner.point;
    }
    // Points just past a vertex are where sight lines of zero width are.
    for (const RationalPoint& other : eyes) {
      for (const RationalPoint& target : {other, between(eye, other, Rational(17, 16))}) {
        const bool expected = brute::sees(polygon, eye, target);
        EXPECT_EQ(gallery.sees(eye, target), expected) << target;
        EXPECT_EQ(brute::contains(outline, target), expected) << target;
      }
    }
  }
}

bool within(const RationalPoint& eye, const LookLimits& limits, Point point) {
  if (limits.range && std::max(abs(x_of(eye) - point.x), abs(y_of(eye) - point.y)) > *limits.range)
    return false;
  if (!limits.cone || eye == limits.cone->right || eye == limits.cone->left) return true;
  const auto [right, left] = *limits.cone;
  const auto same_ray = [&](Point a, Point b) {
    return brute::orientation(eye, a, b) == 0 && (eye < a) == (eye < b);
  };
  std::vector<Point> order{point, left};
  brute::sort_round(eye, right, order);
  return same_ray(right, left) || same_ray(point, left) || order.front() == point;
}

void expect_limited_looks(const Gallery& gallery, Random& random) {
  const std::vector<Point> vertices = vertices_of(gallery.polygon());
  const auto any_vertex = [&] { return vertices[random.below(vertices.size())]; };
  for (const RationalPoint& eye : eyes_in(gallery, random)) {
    LookLimits limits;
    if (random.below(4) > 0)
      limits.cone = {any_vertex(), any_vertex() + Point{random.between(-1, 1), 0}};
    if (random.below(4) > 0) limits.range = std::abs(any_vertex().x - eye.floor().x);
    const Look whole = gallery.look(eye);
    const Look part = gallery.look(eye, limits);
    std::vector<Point> expected = points_of(whole);
    std::erase_if(expected, [&](Point point) { return !within(eye, limits, point); });
    ASSERT_EQ(points_of(part), expected) << eye;

    for (const SeenVertex& seen : part.vertices) {
      const auto end = std::ranges::find(whole.vertices, seen.point, &SeenVertex::point)->wall_to;
      const bool kept = end && within(eye, limits, whole.vertices[*end].point);
      ASSERT_EQ(seen.wall_to.has_value(), kept) << eye << seen.point;
      if (end && seen.wall_to)
        EXPECT_EQ(part.vertices[*seen.wall_to].point, whole.vertices[*end].point);
    }
  }
}

TEST(Look, AgreesWithBruteForceOnTheCorpus) { for_each_corpus_case(expect_looks); }
TEST(Look, AgreesWithBruteForceOnCrampedPolygons) {
  for_each_cramped(quick_or_full(200, 600), 30, expect_looks);
}
TEST(Look, WithLimitsIsThatPartOfTheWhole) { for_each_cramped(1200, 50, expect_limited_looks); }
TEST(Outline, AgreesWithBruteForceOnTheCorpus) { for_each_corpus_case(expect_outlines); }
TEST(Outline, AgreesWithBruteForceOnCrampedPolygons) {
  for_each_cramped(quick_or_full(100, 300), 24, expect_outlines);
}

TEST(Location, AgreesWithBruteForce) {
  for_each_cramped(200, 40, [](const Gallery& gallery, Random& random) {
    for (int i = 0; i < 60; ++i) {
      const RationalPoint point(
          Homogeneous{random.between(-2, 40), random.between(-2, 40), random.between(1, 3)});
      EXPECT_EQ(gallery.contains(point), brute::contains(gallery.polygon(), point)) << point;
    }
  });
}

TEST(Visibility, GrazesButDoesNotPassThroughWalls) {
  EXPECT_TRUE(Gallery(corpus_polygon("needle")).sees(Point{0, 3}, Point{20, 3}));
  const Gallery chord(corpus_polygon("chord-through-hole"));
  EXPECT_FALSE(chord.sees(Point{5, 15}, Point{8, 15}));
  EXPECT_FALSE(chord.sees(Point{5, 15}, Point{20, 15}));
  const Gallery sliver(corpus_polygon("huge-sliver"));
  EXPECT_FALSE(sliver.sees(sliver.polygon().outer()[0], sliver.polygon().outer()[2]));
  EXPECT_THROW(chord.look(Point{6, 6}), std::invalid_argument);
}

Corner vertex(Coordinate x, Coordinate y, bool wall_follows) {
  return {Point{x, y}, true, wall_follows};
}

TEST(VertexLimited, DropsTheCornersThatAreNotVertices) {
  const Gallery gallery(corpus_polygon("square-hole"));
  EXPECT_EQ(vertex_limited(gallery.visibility_polygon(Point{0, 0})),
            (Outline{vertex(0, 0, true), vertex(10, 0, false), vertex(7, 3, true),
                     vertex(3, 3, true), vertex(3, 7, false), vertex(0, 10, true)}));
  EXPECT_EQ(
      vertex_limited(gallery.visibility_polygon(Point{5, 0})),
      (Outline{vertex(10, 0, false), vertex(7, 3, true), vertex(3, 3, false), vertex(0, 0, true)}));
}

TEST(VertexLimited, HasEverySeenVertexAndOnlyTrueWalls) {
  for_each_cramped(300, 24, [](const Gallery& gallery, Random& random) {
    for (const RationalPoint& eye : eyes_in(gallery, random)) {
      const Outline limited = vertex_limited(gallery.visibility_polygon(eye));
      for (const Point seen : points_of(gallery.look(eye)))
        EXPECT_GE(std::ranges::count(limited, RationalPoint(seen), &Corner::point), 1);
      for (std::size_t i = 0; i < limited.size(); ++i) {
        const RationalPoint& following = limited[(i + 1) % limited.size()].point;
        EXPECT_NE(limited[i].point, following) << eye;
        if (limited[i].wall_follows)
          EXPECT_TRUE(brute::along_wall(gallery.polygon(), limited[i].point, following)) << eye;
      }
    }
  });
}

TEST(Crop, KeepsThePartBeyondTheDiagonal) {
  const Outline outline =
      vertex_limited(Gallery(corpus_polygon("square-hole")).visibility_polygon(Point{0, 0}));
  const Outline lower{vertex(0, 0, true), vertex(10, 0, false), vertex(7, 3, false)};
  EXPECT_EQ(crop(outline, Point{0, 0}, Point{7, 3}, Point{3, 3}), lower);
  EXPECT_EQ(crop(outline, Point{7, 3}, Point{0, 0}, Point{1, 5}), lower);
  EXPECT_EQ(crop(outline, Point{0, 0}, Point{7, 3}, Point{7, 1}).size(), 5U);
  EXPECT_THROW(crop(outline, Point{0, 0}, Point{3, 3}, Point{1, 1}), std::invalid_argument);
  EXPECT_THROW(crop(outline, Point{0, 0}, Point{7, 7}, Point{1, 5}), std::invalid_argument);
}

}  // namespace
}  // namespace coopguard::test
