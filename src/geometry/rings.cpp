#include "geometry/rings.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

namespace coopguard {

Polygon chain_walls(std::vector<Wall> walls) {
  // The smallest point is on the outer ring, so that comes first.
  std::ranges::sort(walls, {}, &Wall::from);
  std::vector<bool> used(walls.size());
  Polygon polygon;
  for (std::size_t first = 0; first < walls.size(); ++first) {
    if (used[first]) continue;
    Ring& ring = first == 0 ? polygon.outer() : polygon.inners().emplace_back();
    for (std::size_t i = first; !used[i];) {
      used[i] = true;
      ring.push_back(walls[i].from);
      const auto following = std::ranges::lower_bound(walls, walls[i].to, {}, &Wall::from);
      if (following == walls.end() || following->from != walls[i].to)
        throw std::invalid_argument("a ring is not closed");
      i = static_cast<std::size_t>(following - walls.begin());
    }
  }
  return polygon;
}

bool is_counterclockwise(const Ring& ring) {
  // Partial sums may wrap round. The area itself fits.
  __extension__ unsigned __int128 sum = 0;
  for (std::size_t i = 0; i < ring.size(); ++i)
    sum += static_cast<decltype(sum)>(detail::cross(ring[i], ring[(i + 1) % ring.size()]));
  return static_cast<detail::Int128>(sum) > 0;
}

bool encloses(std::span<const RationalPoint> ring, const RationalPoint& point, bool on_boundary) {
  // Count the sides that cross a ray from the point, tilted so that the lexicographic order decides
  // which side of it a corner is on.
  bool inside = false;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const auto [low, high] = std::minmax(ring[i], ring[(i + 1) % ring.size()]);
    if (point < low || high < point) continue;
    const int side = orientation(low, high, point);
    if (side == 0) return on_boundary;
    if (side > 0) inside = !inside;
  }
  return inside;
}

std::size_t reflex_count(const Polygon& polygon) {
  std::size_t count = 0;
  for (std::size_t index = 0; index <= hole_count(polygon); ++index) {
    const Ring& ring = ring_of(polygon, index);
    const int reflex = is_counterclockwise(ring) == (index == 0) ? -1 : 1;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      if (orientation(ring[i], ring[(i + 1) % ring.size()], ring[(i + 2) % ring.size()]) == reflex)
        ++count;
    }
  }
  return count;
}

unsigned coordinate_bits(const Polygon& polygon) {
  Coordinate largest = 0;
  for (const Point point : polygon.outer()) largest = std::max({largest, point.x, point.y});
  return static_cast<unsigned>(std::bit_width(static_cast<std::uint64_t>(largest)));
}

}  // namespace coopguard
