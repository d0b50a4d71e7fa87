#include "families/samples.hpp"

#include "coopguard/geometry/number.hpp"
#include "families/families.hpp"

namespace coopguard {

Polygon cramped_polygon(std::uint64_t seed, std::size_t most_vertices) {
  Random random(seed);
  const std::size_t vertices = 3 + random.below(most_vertices - 2);
  Polygon polygon = generate("cramped", vertices, random.below(1 + (vertices - 3) / 4), seed);
  if (seed % 8 != 7) return polygon;
  constexpr Coordinate a = (Coordinate{1} << 42) + 12345;
  constexpr Coordinate b = (Coordinate{1} << 41) + 777;
  // A rotation with a stretch, so that collinear and cocircular points stay so.
  return mapped(polygon, [](Point p) {
    return Point{a * p.x + b * (500 - p.y), b * p.x + a * p.y};
  });
}

std::vector<Point> vertices_of(const Polygon& polygon) {
  std::vector<Point> points = polygon.outer();
  for (const Ring& hole : polygon.inners()) points.insert(points.end(), hole.begin(), hole.end());
  return points;
}

std::vector<RationalPoint> sample_points(const Gallery& gallery, std::size_t count,
                                         Random& random) {
  const auto triangles = gallery.triangles();
  std::vector<RationalPoint> points;
  while (points.size() < count) {
    Homogeneous sum{0, 0, 0};
    for (const Point corner : triangles[random.below(triangles.size())]) {
      const Integer weight = random.below(3);
      sum = {sum.x + weight * corner.x, sum.y + weight * corner.y, sum.w + weight};
    }
    if (!sum.w.is_zero()) points.emplace_back(sum);
  }
  return points;
}

}  // namespace coopguard
