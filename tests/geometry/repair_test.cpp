// Parting rings that touch, and simplifying.

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "coopguard/geometry/validity.hpp"
#include "geometry/repair/separate.hpp"
#include "geometry/repair/simplify.hpp"
#include "harness/brute_force.hpp"
#include "harness/polygons.hpp"

namespace coopguard::test {
namespace {

TEST(Separating, PartsAHoleThatIsPushedOntoAnotherRing) {
  int parted = 0;
  for_each_cramped(1500, 30, [&](const Gallery& gallery, Random& random) {
    if (hole_count(gallery.polygon()) == 0) return;
    // Twice the polygon, with a corner of a hole moved to an end or the middle of the wall that it
    // faces.
    Polygon polygon = gallery.polygon();
    const Point corner = polygon.inners().front().front();
    std::optional<Point> target;
    for (auto triangle : gallery.triangles()) {
      std::ranges::rotate(triangle, std::ranges::find(triangle, corner));
      if (triangle[0] != corner || std::ranges::count(polygon.inners().front(), triangle[1]) > 0)
        continue;
      if (brute::along_wall(polygon, triangle[1], triangle[2]))
        target = triangle[1] + triangle[1 + random.below(2)];
    }
    Polygon doubled = polygon;
    for (std::size_t i = 0; i <= hole_count(polygon); ++i) {
      for (Point& point : ring_of(doubled, i)) point = point + point;
    }
    if (!target || std::ranges::max(vertices_of(doubled)).x > 1000) return;
    polygon = doubled;
    polygon.inners().front().front() = *target;
    try {
      const Separated result = separate_rings(polygon, 0);
      ++parted;
      EXPECT_TRUE(brute::is_valid(result.polygon));
      const std::vector<Point> before = vertices_of(polygon);
      const std::vector<Point> after = vertices_of(result.polygon);
      Coordinate span = 0;
      for (const Point point : before) span = std::max({span, point.x, point.y});
      for (std::size_t i = 0; i < before.size(); ++i) {
        const Point gap =
            after[i] - result.shift - Point{before[i].x * result.scale, before[i].y * result.scale};
        EXPECT_LE(std::hypot(gap.x, gap.y) / static_cast<double>(result.scale),
                  result.displacement);
      }
      EXPECT_LE(result.displacement, 1e-6 * static_cast<double>(span));
    } catch (const InvalidPolygon& invalid) {
      EXPECT_FALSE(brute::is_valid(polygon)) << invalid.what();
    }
  });
  EXPECT_GT(parted, 150);
}

double distance_to_boundary(Point point, const Ring& ring) {
  double least = HUGE_VAL;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point along = ring[(i + 1) % ring.size()] - ring[i];
    const Point to_point = point - ring[i];
    const auto [ax, ay, px, py] =
        std::array<double, 4>{1.0 * along.x, 1.0 * along.y, 1.0 * to_point.x, 1.0 * to_point.y};
    const double share = std::clamp((ax * px + ay * py) / (ax * ax + ay * ay), 0.0, 1.0);
    least = std::min(least, std::hypot(px - share * ax, py - share * ay));
  }
  return least;
}

TEST(Simplifying, KeepsThePolygonValidAndWithinTheTolerance) {
  std::size_t dropped = 0;
  for_each_cramped(600, 70, [&](const Gallery& gallery, Random& random) {
    const Polygon& polygon = gallery.polygon();
    const double tolerance = std::array{0.0, 0.8, 2.5, 100.0}[random.below(4)];
    if (std::ranges::max(polygon.outer()).x > 1000) return;
    const Simplified result = simplify(polygon, tolerance);
    ASSERT_TRUE(brute::is_valid(result.polygon));
    ASSERT_EQ(hole_count(result.polygon), hole_count(polygon));
    EXPECT_LE(result.displacement, tolerance);
    for (std::size_t i = 0; i <= hole_count(polygon); ++i) {
      for (const Point point : ring_of(polygon, i)) {
        EXPECT_LE(distance_to_boundary(point, ring_of(result.polygon, i)),
                  result.displacement + 1e-9);
      }
    }
    dropped += vertex_count(polygon) - vertex_count(result.polygon);
  });
  EXPECT_GT(dropped, 3000U);
}

TEST(Simplifying, StraightensAStaircase) {
  Polygon stairs;
  stairs.outer() = {{0, 1000}};
  for (Coordinate i = 0; i < 1000; ++i)
    stairs.outer().insert(stairs.outer().end(), {{i, i}, {i + 1, i}});
  stairs.outer().push_back({1000, 1000});
  EXPECT_LE(vertex_count(simplify(stairs, 1).polygon), 5U);
}

}  // namespace
}  // namespace coopguard::test
