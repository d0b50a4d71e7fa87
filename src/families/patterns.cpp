// The families that repeat one pattern. The seed varies its proportions.

#include <algorithm>
#include <array>
#include <vector>

#include "families/generators.hpp"

namespace coopguard::families {
namespace {

/// The polygon between two walls that run side by side.
Polygon corridor(const std::vector<Point>& right_wall, const std::vector<Point>& left_wall) {
  Polygon polygon;
  polygon.outer().assign(right_wall.begin(), right_wall.end());
  polygon.outer().insert(polygon.outer().end(), left_wall.rbegin(), left_wall.rend());
  return polygon;
}

}  // namespace

Polygon pillars(Size size, Random& random) {
  constexpr Coordinate spacing = 20;
  const std::size_t columns = square_side(size.holes);
  const std::size_t rows = std::max<std::size_t>(1, (size.holes + columns - 1) / columns);
  const Coordinate width = spacing * static_cast<Coordinate>(columns);
  const Coordinate height = spacing * static_cast<Coordinate>(rows);

  Polygon polygon;
  polygon.outer() = {{0, 0}, {width, 0}, {width, height}, {0, height}};
  for (std::size_t i = 0; i < size.holes; ++i) {
    const Coordinate x = spacing * static_cast<Coordinate>(i % columns) + spacing / 2;
    const Coordinate y = spacing * static_cast<Coordinate>(i / columns) + spacing / 2;
    const Coordinate half = random.between(3, 7);
    polygon.inners().push_back(
        {{x - half, y - half}, {x - half, y + half}, {x + half, y + half}, {x + half, y - half}});
  }
  return polygon;
}

Polygon comb(Size size, Random& random) {
  // The spine bends under each tooth. One straight wall would face every vertex, and make each look
  // long.
  std::vector<Point> spine;
  std::vector<Point> teeth;
  for (Coordinate tooth = 0; tooth < static_cast<Coordinate>(size.vertices / 4); ++tooth) {
    const Coordinate x = 8 * tooth;
    spine.push_back({x + 2, tooth % 2});
    teeth.insert(teeth.end(), {{x, 4}, {x + 2, random.between(24, 40)}, {x + 4, 4}});
  }
  return corridor(spine, teeth);
}

Polygon straight_comb(Size size, Random& /*random*/) {
  const auto teeth = static_cast<Coordinate>(size.vertices / 3);
  Polygon polygon;
  polygon.outer() = {{0, 0}, {8 * teeth - 4, 0}};
  for (Coordinate x = 8 * (teeth - 1); x > 0; x -= 8)
    polygon.outer().insert(polygon.outer().end(), {{x + 2, 32}, {x, 4}, {x - 4, 4}});
  polygon.outer().push_back({2, 32});
  return polygon;
}

Polygon spiral(Size size, Random& random) {
  constexpr std::array<Point, 4> diagonals{{{1, 1}, {-1, 1}, {-1, -1}, {1, -1}}};
  const std::size_t bends = size.vertices / 2;
  const Coordinate centre = 2 * static_cast<Coordinate>(bends) + 12;
  std::vector<Point> outer;
  std::vector<Point> inner;
  // One turn is 8 farther out than the last, and the corridor is at most 5 wide.
  for (std::size_t bend = 0; bend < bends; ++bend) {
    const auto at = [&](Coordinate radius) {
      return Point{centre + radius * diagonals[bend % 4].x,
                   centre + radius * diagonals[bend % 4].y};
    };
    const Coordinate radius = 2 * static_cast<Coordinate>(bend) + 4;
    inner.push_back(at(radius));
    outer.push_back(at(radius + random.between(3, 5)));
  }
  return corridor(outer, inner);
}

Polygon zigzag(Size size, Random& random) {
  // The bends are higher than the corridor is wide, so no line of sight passes two of them.
  std::vector<Point> floor;
  std::vector<Point> ceiling;
  for (Coordinate bend = 0; bend < static_cast<Coordinate>(size.vertices / 2); ++bend) {
    const Point corner{10 * bend, 20 * (bend % 2) + random.between(0, 4)};
    floor.push_back(corner);
    ceiling.push_back(corner + Point{0, 5});
  }
  return corridor(floor, ceiling);
}

Polygon row_of_rooms(Size size, Random& random) {
  // Partitions stand on the floor and hang from the ceiling in turn, so no line of sight passes
  // three. Each closet turns a corner, and has 6 vertices.
  constexpr std::size_t usual_vertices_a_room = 4 + 4 * 6;
  const std::size_t rooms =
      size.rooms.value_or(std::max<std::size_t>(1, size.vertices / usual_vertices_a_room));
  const std::size_t closets = (size.vertices - 4 * rooms) / 6;

  // The ceiling is made as a second floor, and turned over.
  constexpr Coordinate floor = 10;
  std::array<std::vector<Point>, 2> walls{{{{0, floor}}, {{0, floor}}}};
  Coordinate x = 0;
  for (std::size_t room = 0, closet = 0; room < rooms; ++room) {
    x += random.between(6, 9);
    for (; closet < closets * (room + 1) / rooms; ++closet, x += 4) {
      const Coordinate back = random.between(1, 5);
      walls.at(closet % 2)
          .insert(walls.at(closet % 2).end(), {{x, floor},
                                               {x, back},
                                               {x + 6, back},
                                               {x + 6, back + 2},
                                               {x + 2, back + 2},
                                               {x + 2, floor}});
    }
    x += 4;
    if (room + 1 == rooms) break;
    walls.at(room % 2).insert(walls.at(room % 2).end(),
                              {{x, floor}, {x, floor + 9}, {x + 1, floor + 9}, {x + 1, floor}});
  }
  for (std::vector<Point>& wall : walls) wall.push_back({x, floor});
  for (Point& point : walls[1]) point.y = 2 * floor + 12 - point.y;
  return corridor(walls[0], walls[1]);
}

}  // namespace coopguard::families
