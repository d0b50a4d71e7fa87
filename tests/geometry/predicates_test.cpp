#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "coopguard/geometry/number.hpp"
#include "harness/brute_force.hpp"
#include "harness/polygons.hpp"

namespace coopguard::test {
namespace {

TEST(Orientation, SeesACrossProductOfMinusOneAt53Bits) {
  const Point b{9007199254740989, 9007199254740990};
  const Point c{9007199254740990, 9007199254740991};
  EXPECT_EQ(orientation(Point{0, 0}, b, c), -1);
  EXPECT_EQ(orientation(Point{0, 0}, c, b), 1);
  EXPECT_EQ(orientation(Point{0, 0}, b, b), 0);
}

TEST(Orientation, OfNearlyCollinearRationalPointsIsExact) {
  Random random(1);
  for (int i = 0; i < 5000; ++i) {
    const Coordinate size = Coordinate{1} << random.between(1, 53);
    const auto number = [&] { return Rational(random.between(-size, size), random.between(1, 9)); };
    const RationalPoint a = make_point(number(), number());
    const RationalPoint b = make_point(number(), number());
    const Rational along(random.between(-20, 20), 7);
    const Rational nudge(Integer(random.between(-1, 1)), Integer(1) << random.below(90));
    const RationalPoint c = make_point(x_of(a) + along * (x_of(b) - x_of(a)) + nudge,
                                       y_of(a) + along * (y_of(b) - y_of(a)));
    ASSERT_EQ(orientation(a, b, c), brute::orientation(a, b, c)) << a << b << c;
  }
}

TEST(InCircle, OfNearlyCocircularPointsIsExactAtEveryScale) {
  const std::array<Point, 6> on_circle{{{5, 0}, {4, 3}, {0, 5}, {-3, 4}, {-4, -3}, {3, -4}}};
  Random random(2);
  for (int i = 0; i < 20000; ++i) {
    const Coordinate scale = random.between(3, Coordinate{4} << random.below(55));
    const auto pick = [&](std::size_t index) {
      return Point{on_circle[index].x * scale + random.between(0, 1), on_circle[index].y * scale};
    };
    const Point a = pick(0);
    const Point b = pick(1 + random.below(2));
    const Point c = pick(3);
    const Point d = pick(4 + random.below(2));
    if (const int side = brute::circle_side(a, b, c, d); side != 0) {
      ASSERT_EQ(in_circle(a, b, c, d), side > 0) << a << b << c << d;
    }
  }
}

TEST(InCircle, PrefersOneDiagonalOfASquareFromEveryTriangle) {
  // The diagonal that avoids the largest corner, (1, 1), wins.
  const Point a{0, 0};
  const Point b{1, 0};
  const Point c{1, 1};
  const Point d{0, 1};
  EXPECT_TRUE(in_circle(a, b, c, d));
  EXPECT_TRUE(in_circle(c, d, a, b));
  EXPECT_TRUE(in_circle(b, c, a, d));
  EXPECT_FALSE(in_circle(d, a, b, c));
  EXPECT_FALSE(in_circle(b, c, d, a));
  EXPECT_FALSE(in_circle(a, b, c, a));
}

TEST(RationalPoint, IsCanonical) {
  EXPECT_EQ(RationalPoint(Homogeneous{-6, 4, -2}), (Point{3, -2}));
  EXPECT_TRUE(RationalPoint(Homogeneous{6, 4, 2}).on_grid());
  EXPECT_EQ(RationalPoint(Homogeneous{1, 2, 3}), RationalPoint(Homogeneous{2, 4, 6}));
  EXPECT_THROW(RationalPoint(Homogeneous{1, 1, 0}), std::invalid_argument);
}

TEST(RationalPoint, RoundsAndOrdersBelowZeroAndFarAway) {
  const RationalPoint point(Homogeneous{-1, 7, 3});
  EXPECT_EQ(point.floor(), (Point{-1, 2}));
  EXPECT_EQ(point.ceil(), (Point{0, 3}));
  EXPECT_EQ(point.approximate_x(), -1.0 / 3);
  EXPECT_LT(point, (Point{0, 0}));
  EXPECT_GT(point, (Point{-1, 9}));

  const RationalPoint far(Homogeneous{Integer(1) << 100, 0, 1});
  EXPECT_FALSE(far.on_grid());
  EXPECT_GT(far, (Point{max_magnitude, 0}));
}

TEST(Intersection, IsExact) {
  EXPECT_EQ(intersection(Point{0, 0}, Point{7, 3}, Point{10, 0}, Point{10, 10}),
            make_point(10, Rational(30, 7)));
}

}  // namespace
}  // namespace coopguard::test
