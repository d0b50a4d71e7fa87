#pragma once

#include <span>
#include <vector>

#include "coopguard/geometry/polygon.hpp"
#include "coopguard/geometry/rational_point.hpp"

namespace coopguard {

/// An edge of a ring.
struct Wall {
  Point from;
  Point to;
};

/// Chains walls into rings, whatever their order. Each vertex must start one wall and end one.
Polygon chain_walls(std::vector<Wall> walls);

/// By the sign of its area.
bool is_counterclockwise(const Ring& ring);

/// Whether the point is inside the ring, by the even-odd rule. For one on the ring the answer is
/// `on_boundary`.
bool encloses(std::span<const RationalPoint> ring, const RationalPoint& point,
              bool on_boundary = true);

/// The vertices with an inner angle of over 180°.
std::size_t reflex_count(const Polygon& polygon);

/// The bits of the polygon's largest coordinate.
unsigned coordinate_bits(const Polygon& polygon);

}  // namespace coopguard
