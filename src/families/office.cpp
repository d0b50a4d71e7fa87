// Rooms on a grid, joined by doorways. A random spanning tree of doorways connects them, and each
// further one makes a hole. A room has 4 vertices, and a doorway 4 more.

#include <algorithm>
#include <array>
#include <optional>
#include <vector>

#include "families/generators.hpp"
#include "geometry/components.hpp"
#include "geometry/rings.hpp"

namespace coopguard::families {
namespace {

constexpr Coordinate pitch = 30;

std::size_t room_count(Size size) { return (size.vertices + 4 - 4 * size.holes) / 8; }

/// Rooms fill a square row by row. This many pairs of neighbours are not needed to connect them.
std::size_t spare_neighbours(std::size_t rooms) {
  const std::size_t columns = square_side(rooms);
  const std::size_t rows = (rooms + columns - 1) / columns;
  return rooms + 1 - rows - columns;
}

/// A rectangle of the floor plan.
struct Room {
  /// Counterclockwise from the lower left. Side i runs from corner i to corner i + 1.
  std::array<Point, 4> corners;
  /// Where a doorway interrupts each side, in the side's direction.
  std::array<std::optional<Wall>, 4> gaps = {};
};

/// Two rooms that a doorway could join.
struct Neighbours {
  std::size_t first;
  std::size_t second;
  bool stacked;  ///< The second is above the first, and otherwise to its right.
};

void open_doorway(std::vector<Room>& rooms, const Neighbours& pair, Random& random,
                  std::vector<Wall>& walls) {
  Room& first = rooms[pair.first];
  Room& second = rooms[pair.second];
  const Point near = first.corners[2];
  const Point far = second.corners[0];
  const Coordinate low = (pair.stacked ? far.x : far.y) / pitch * pitch + random.between(8, 18);
  const Coordinate high = low + 4;
  const Wall out =
      pair.stacked ? Wall{{high, near.y}, {low, near.y}} : Wall{{near.x, low}, {near.x, high}};
  const Wall in =
      pair.stacked ? Wall{{low, far.y}, {high, far.y}} : Wall{{far.x, high}, {far.x, low}};
  first.gaps[pair.stacked ? 2 : 1] = out;
  second.gaps[pair.stacked ? 0 : 3] = in;
  walls.insert(walls.end(), {{out.from, in.to}, {in.from, out.to}});
}

}  // namespace

std::size_t most_office_holes(std::size_t vertices) {
  std::size_t holes = vertices / 12;
  while (holes > spare_neighbours(room_count({vertices, holes}))) --holes;
  return holes;
}

Polygon office(Size size, Random& random) {
  const std::size_t count = room_count(size);
  const std::size_t columns = square_side(count);
  std::vector<Room> rooms;
  std::vector<Neighbours> pairs;
  for (std::size_t i = 0; i < count; ++i) {
    const Point cell{pitch * static_cast<Coordinate>(i % columns),
                     pitch * static_cast<Coordinate>(i / columns)};
    const Point low = cell + Point{random.between(1, 6), random.between(1, 6)};
    const Point high = cell + Point{random.between(24, 29), random.between(24, 29)};
    rooms.push_back({{low, {high.x, low.y}, high, {low.x, high.y}}});
    if (i % columns > 0) pairs.push_back({i - 1, i, false});
    if (i >= columns) pairs.push_back({i - columns, i, true});
  }

  random.shuffle(pairs);
  std::vector<Wall> walls;
  Components connected(count);
  std::size_t holes = 0;
  for (const Neighbours& pair : pairs) {
    if (connected.join(pair.first, pair.second) || holes++ < size.holes)
      open_doorway(rooms, pair, random, walls);
  }

  for (const Room& room : rooms) {
    for (std::size_t side = 0; side < 4; ++side) {
      const Point end = room.corners[(side + 1) % 4];
      const std::optional<Wall>& gap = room.gaps[side];
      walls.push_back({room.corners[side], gap ? gap->from : end});
      if (gap) walls.push_back({gap->to, end});
    }
  }
  return chain_walls(std::move(walls));
}

}  // namespace coopguard::families
