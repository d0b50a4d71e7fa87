#include "families/hostile.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "coopguard/geometry/validity.hpp"
#include "families/families.hpp"
#include "geometry/rings.hpp"
#include "geometry/visibility/gallery_index.hpp"

namespace coopguard {
namespace {

using Corners = std::array<Point, 3>;

constexpr Coordinate side = Coordinate{1} << 30;

double fraction(Random& random) { return static_cast<double>(random.between(1, 999)) / 1000; }

/// From a tenth down to a millionth.
double sliver(Random& random) { return std::pow(10, -1 - 5 * fraction(random)); }

Point mix(Point a, Point b, double share) {
  return a + Point{std::llround(static_cast<double>(b.x - a.x) * share),
                   std::llround(static_cast<double>(b.y - a.y) * share)};
}

Point polar(double radius, double turns) {
  const double angle = 2 * std::numbers::pi * turns;
  return {side + std::llround(side * radius * std::cos(angle)),
          side + std::llround(side * radius * std::sin(angle))};
}

/// Keeps a change only if the polygon stays valid.
template <class Change>
void try_change(Polygon& polygon, Change change) {
  Polygon changed = polygon;
  change(changed);
  if (!find_defect(changed)) polygon = std::move(changed);
}

/// A hole whose corners almost touch the triangle's sides.
Ring inscribed(const Corners& triangle, Random& random) {
  Ring hole;
  const double twist = fraction(random);
  for (std::size_t i = 0; i < 3; ++i) {
    const Point on_side =
        mix(triangle[i], triangle[(i + 1) % 3], random.below(2) == 0 ? twist : fraction(random));
    hole.push_back(mix(on_side, triangle[(i + 2) % 3], sliver(random)));
  }
  return hole;
}

Polygon big_triangle() {
  Polygon polygon;
  polygon.outer() = {polar(1, 0), polar(1, 1.0 / 3), polar(1, 2.0 / 3)};
  return polygon;
}

/// Rigid within rigid: each hole is wedged into a triangle of what is left.
Polygon wedged(Random& random) {
  Polygon polygon = big_triangle();
  for (std::size_t holes = 1 + random.below(10); holes > 0; --holes) {
    const std::vector<Corners> triangles = Gallery(polygon).triangles();
    try_change(polygon, [&](Polygon& p) {
      p.inners().push_back(inscribed(triangles[random.below(triangles.size())], random));
    });
  }
  return polygon;
}

/// Pulls corners toward what faces them, so that rings almost touch.
Polygon squeezed(Polygon polygon, Random& random) {
  for (std::size_t pulls = 3 * vertex_count(polygon); pulls > 0; --pulls) {
    const std::vector<Corners> triangles = Gallery(polygon).triangles();
    Corners triangle = triangles[random.below(triangles.size())];
    std::rotate(triangle.begin(), triangle.begin() + static_cast<std::ptrdiff_t>(random.below(3)),
                triangle.end());
    const Point pulled =
        mix(mix(triangle[1], triangle[2], fraction(random)), triangle[0], sliver(random));
    try_change(polygon, [&](Polygon& p) {
      std::ranges::replace(p.outer(), triangle[0], pulled);
      for (Ring& hole : p.inners()) std::ranges::replace(hole, triangle[0], pulled);
    });
  }
  return polygon;
}

/// Adds thin spikes that lean over the walls, and hide them.
Polygon thorny(Polygon polygon, Random& random) {
  for (std::size_t thorns = 1 + random.below(30); thorns > 0; --thorns) {
    try_change(polygon, [&](Polygon& p) {
      const std::size_t index = random.below(hole_count(p) + 1);
      Ring& ring = ring_of(p, index);
      const std::size_t at = random.below(ring.size());
      const Point from = ring[at];
      const Point along = ring[(at + 1) % ring.size()] - from;
      const double foot = fraction(random);
      const Point lean = mix(from, from + along, fraction(random));
      const Point tip = mix(lean, lean + Point{-along.y, along.x},
                            (random.below(2) == 0 ? 3 : -3) * sliver(random));
      ring.insert(ring.begin() + static_cast<std::ptrdiff_t>(at) + 1,
                  {mix(from, from + along, foot), tip,
                   mix(from, from + along, foot + sliver(random) * (1 - foot))});
    });
  }
  return polygon;
}

/// A twisted star within a twisted star, or a wheel of separate blades.
Polygon pinwheel(Random& random) {
  while (true) {
    const std::size_t arms = 3 + random.below(5);
    const auto ring = [&](std::vector<std::array<double, 2>> pattern, std::size_t first,
                          std::size_t count) {
      Ring points;
      for (std::size_t arm = first; arm < first + count; ++arm) {
        for (const auto [radius, turn] : pattern)
          points.push_back(
              polar(radius, (static_cast<double>(arm) + turn) / static_cast<double>(arms)));
      }
      return points;
    };
    const auto pattern = [&](std::size_t corners) {
      std::vector<std::array<double, 2>> result(corners);
      for (auto& corner : result) corner = {fraction(random), 2 * fraction(random)};
      return result;
    };
    Polygon polygon;
    auto rim = pattern(1 + random.below(3));
    rim.front()[0] = 1;
    polygon.outer() = ring(rim, 0, arms);
    if (random.below(2) == 0) {
      polygon.inners().push_back(ring(pattern(1 + random.below(3)), 0, arms));
    } else {
      const auto blade = pattern(3);
      for (std::size_t arm = 0; arm < arms; ++arm) polygon.inners().push_back(ring(blade, arm, 1));
    }
    if (!find_defect(polygon)) return polygon;
  }
}

Polygon cramped_with_holes(Random& random) {
  const std::size_t holes = 1 + random.below(8);
  return generate("cramped", 3 * holes + 3 + random.below(6), holes, random.next());
}

Polygon spacious(Random& random) {
  const std::size_t holes = 1 + random.below(4);
  return generate("random", 3 * holes + 3 + random.below(8), holes, random.next());
}

}  // namespace

Polygon rigid_copies(std::size_t copies, std::uint64_t seed) {
  // Each copy is scaled by 100. They share one floor, and the roof comes down almost to it between
  // them.
  Random random(seed);
  Polygon polygon;
  polygon.outer() = {{0, 0}, {12000 * static_cast<Coordinate>(copies), 0}};
  for (auto i = static_cast<Coordinate>(copies) - 1; i >= 0; --i) {
    const Coordinate x = 12000 * i;
    polygon.outer().push_back({x + 6000, 10400});
    if (i > 0) polygon.outer().push_back({x, random.between(1, 20)});
    polygon.inners().push_back({{x + 6000, 200}, {x + 3200, 5100}, {x + 8800, 5100}});
  }
  return polygon;
}

Polygon mutated(Polygon polygon, Random& random) {
  const std::size_t index = random.below(hole_count(polygon) + 1);
  Ring& ring = ring_of(polygon, index);
  const auto at = ring.begin() + static_cast<std::ptrdiff_t>(random.below(ring.size()));
  const Coordinate reach = Coordinate{1} << random.below(coordinate_bits(polygon));
  const Point moved = *at + Point{random.between(-reach, reach), random.between(-reach, reach)};
  const std::size_t choice = random.below(8);
  if (choice == 0 && vertex_count(polygon) < 30) {
    ring.insert(at, moved);
  } else if (choice == 1) {
    ring.erase(at);
  } else {
    *at = moved;
  }
  return polygon;
}

Hostile hostile_polygon(std::uint64_t seed) {
  Random random(seed);
  switch (seed % 9) {
    case 0:
      return {"wedged", wedged(random)};
    case 1:
      return {"pinwheel", pinwheel(random)};
    case 2:
      return {"cramped", cramped_with_holes(random)};
    case 3:
      return {"squeezed", squeezed(spacious(random), random)};
    case 4:
      return {"thorny wedged", thorny(wedged(random), random)};
    case 5:
      return {"thorny pinwheel", thorny(pinwheel(random), random)};
    case 6:
      return {"squeezed pinwheel", squeezed(pinwheel(random), random)};
    case 7:
      return {"squeezed cramped", squeezed(cramped_with_holes(random), random)};
    default:
      return {"rigid copies", rigid_copies(1 + random.below(12), seed)};
  }
}

}  // namespace coopguard
