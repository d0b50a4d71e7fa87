#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "families/families.hpp"
#include "families/hostile.hpp"
#include "formats/overlay.hpp"
#include "formats/writers.hpp"
#include "geometry/repair/inset.hpp"
#include "geometry/rings.hpp"
#include "harness/reading.hpp"

namespace coopguard::test {
namespace {

using Triangle = std::array<Point, 3>;
constexpr Coordinate hall_side = 24;

/// The area of the hall that no triangle covers, by slabs between all corners and crossings.
double uncovered_area(const std::vector<Triangle>& triangles) {
  std::vector<std::pair<Point, Point>> sides{{{0, 0}, {1, 0}}, {{0, hall_side}, {1, hall_side}}};
  std::set<double> stops{0, hall_side};
  for (const Triangle& triangle : triangles) {
    for (std::size_t i = 0; i < 3; ++i) sides.emplace_back(triangle[i], triangle[(i + 1) % 3]);
  }
  for (const auto& [a, b] : sides) {
    for (const auto& [c, d] : sides) {
      if (orientation(Point{}, b - a, d - c) != 0)
        stops.insert(std::clamp<double>(intersection(a, b, c, d).approximate_x(), 0, hall_side));
    }
  }
  double area = hall_side * hall_side;
  for (auto left = stops.begin(), right = std::next(left); right != stops.end(); left = right++) {
    const double x = (*left + *right) / 2;
    std::vector<std::pair<double, double>> spans;
    for (const Triangle& triangle : triangles) {
      std::vector<double> heights;
      for (std::size_t i = 0; i < 3; ++i) {
        const Point a = triangle[i];
        const Point b = triangle[(i + 1) % 3];
        if ((a.x < x) != (b.x < x))
          heights.push_back(
              std::clamp<double>(a.y + (x - a.x) * (b.y - a.y) / (b.x - a.x), 0, hall_side));
      }
      if (!heights.empty()) spans.emplace_back(std::minmax(heights[0], heights[1]));
    }
    std::ranges::sort(spans);
    double top = 0;
    for (const auto& [low, high] : spans) {
      area -= (*right - *left) * std::max(0.0, high - std::max(top, low));
      top = std::max(top, high);
    }
  }
  return area;
}

/// Obstacles that overlap, touch and cross the walls of the hall, as rings of WKT.
std::vector<std::string> random_obstacles(Random& random, std::vector<Triangle>& triangles) {
  std::vector<std::string> rings;
  while (triangles.size() < 8) {
    const Point centre{random.between(0, hall_side), random.between(0, hall_side)};
    Triangle triangle;
    for (Point& corner : triangle)
      corner = centre + Point{random.between(-5, 5), random.between(-5, 5)};
    if (orientation(triangle[0], triangle[1], triangle[2]) == 0) continue;
    triangles.push_back(triangle);
    std::string& ring = rings.emplace_back();
    for (const Point corner : triangle)
      ring +=
          (ring.empty() ? "(" : ", ") + std::to_string(corner.x) + " " + std::to_string(corner.y);
    ring += ")";
  }
  return rings;
}

TEST(Floor, HasTheAreaOfAnIndependentOverlay) {
  if (!has_geos()) GTEST_SKIP() << "GEOS is missing";
  std::size_t whole = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    std::vector<Triangle> triangles;
    std::string as_holes = "POLYGON((0 0, 24 0, 24 24, 0 24)";
    std::string as_others = as_holes + ")";
    for (const std::string& ring : random_obstacles(random, triangles)) {
      as_holes += ", " + ring;
      as_others += " POLYGON(" + ring + ")";
    }
    SCOPED_TRACE(as_holes);
    const double expected = uncovered_area(triangles);
    for (const PolygonFile& file : {parse_polygon(as_holes + ")", {.repair = true}),
                                    parse_polygon(as_others, {.obstacles = true})}) {
      // Rings that touch are parted by a millionth, and a floor that falls apart loses its pockets.
      const bool fell_apart = std::ranges::any_of(file.notices, [](const std::string& notice) {
        return notice.find(" parts") != notice.npos;
      });
      EXPECT_LE(area_in(file), expected + 1e-3);
      if (!fell_apart) EXPECT_NEAR(area_in(file), expected, 1e-3);
      whole += fell_apart ? 0 : 1;
    }
  }
  EXPECT_GT(whole, 200U);
}

double distance_to_walls(const Polygon& polygon, double x, double y) {
  double nearest = HUGE_VAL;
  for (std::size_t index = 0; index <= hole_count(polygon); ++index) {
    const Ring& ring = ring_of(polygon, index);
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point along = ring[(i + 1) % ring.size()] - ring[i];
      const double t = std::clamp(((x - ring[i].x) * along.x + (y - ring[i].y) * along.y) /
                                      (along.x * along.x + along.y * along.y),
                                  0.0, 1.0);
      nearest =
          std::min(nearest, std::hypot(ring[i].x + t * along.x - x, ring[i].y + t * along.y - y));
    }
  }
  return nearest;
}

TEST(Floor, KeepsItsClearance) {
  if (!has_geos()) GTEST_SKIP() << "GEOS is missing";
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    const Polygon polygon = generate(seed % 2 == 0 ? "cramped" : "random", 40, std::nullopt, seed);
    const double clearance = seed % 2 == 0 ? 0.1 : 2;
    const PolygonFile file = parse_polygon(to_wkt(polygon), {.clearance = clearance});
    SCOPED_TRACE(to_wkt(polygon));
    Random random(seed);
    std::vector<RationalPoint> points = sample_points(file.gallery, 30, random);
    for (const Point vertex : vertices_of(file.gallery.polygon())) points.emplace_back(vertex);
    for (const RationalPoint& point : points) {
      const RationalPoint place = file.frame.to_file(point);
      EXPECT_GT(distance_to_walls(polygon, place.approximate_x(), place.approximate_y()),
                0.999 * clearance);
    }
  }
}

TEST(Clearance, WithoutAnOverlayIsWhatGeosGives) {
  if (!has_geos()) GTEST_SKIP() << "GEOS is missing";
  const auto area_of_all = [](const std::vector<Polygon>& parts) {
    double area = 0;
    for (const Polygon& part : parts) area += area_of(part);
    return area;
  };
  std::size_t plain = 0;
  for_each_cramped(300, 30, [&](const Gallery& gallery, Random& random) {
    if (coordinate_bits(gallery.polygon()) > 14 || gallery.polygon().outer().size() <= 8) return;
    Polygon polygon = gallery.polygon();
    for (std::size_t i = 0; i <= hole_count(polygon); ++i) {
      for (Point& point : i == 0 ? polygon.outer() : polygon.inners()[i - 1])
        point = {point.x << 20, point.y << 20};
    }
    const auto distance = static_cast<double>(Coordinate{1} << random.between(15, 21));
    plain += inset(polygon, distance).has_value() ? 1 : 0;
    const double expected = area_of_all(Area(polygon).grown(-distance).polygons());
    EXPECT_NEAR(area_of_all(Area::within(polygon, distance)), expected,
                1e-3 * area_of_all({polygon}));
  });
  EXPECT_GT(plain, 5U);
}

}  // namespace
}  // namespace coopguard::test
