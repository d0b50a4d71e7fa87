#include "geometry/repair/inset.hpp"

#include <cmath>
#include <complex>

#include "coopguard/geometry/validity.hpp"
#include "geometry/rings.hpp"

namespace coopguard {

namespace {

using Planar = std::complex<double>;

Planar as_planar(Point point) {
  return {static_cast<double>(point.x), static_cast<double>(point.y)};
}

std::optional<Ring> inset_ring(const Ring& ring, double distance) {
  const auto wall = [&](std::size_t i) {
    return as_planar(ring[(i + 1) % ring.size()]) - as_planar(ring[i % ring.size()]);
  };
  const auto turn_after = [&](std::size_t i) { return std::arg(wall(i + 1) / wall(i)); };
  const auto shortening = [&](double turn) { return distance * std::tan(std::max(turn, 0.0) / 2); };
  Ring moved;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const double turn = turn_after(i);
    if (shortening(turn) + shortening(turn_after(i + 1)) >= std::abs(wall(i + 1)))
      return std::nullopt;
    // From a wall's end, along it and to its left.
    const auto add = [&](Planar direction, double along) {
      const Planar at = as_planar(ring[(i + 1) % ring.size()]) +
                        direction / std::abs(direction) * Planar(along, distance);
      moved.push_back({std::llround(at.real()), std::llround(at.imag())});
    };
    if (turn >= 0 || longest_mitre * std::cos(turn / 2) >= 1) {
      add(wall(i), -distance * std::tan(turn / 2));
    } else {
      const double beyond = distance * (longest_mitre - std::cos(turn / 2)) / std::sin(-turn / 2);
      add(wall(i), beyond);
      add(wall(i + 1), -beyond);
    }
  }
  return moved;
}

}  // namespace

std::optional<Polygon> inset(const Polygon& polygon, double distance) {
  Polygon moved;
  for (std::size_t i = 0; i <= hole_count(polygon); ++i) {
    std::optional<Ring> ring = inset_ring(ring_of(polygon, i), distance);
    if (!ring) return std::nullopt;
    (i == 0 ? moved.outer() : moved.inners().emplace_back()) = std::move(*ring);
  }
  if (find_defect(moved) || !is_counterclockwise(moved.outer())) return std::nullopt;
  return moved;
}

}  // namespace coopguard
