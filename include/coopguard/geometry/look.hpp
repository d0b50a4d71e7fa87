#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "coopguard/geometry/point.hpp"
#include "coopguard/geometry/rational_point.hpp"

// What one sees from a point, and how to ask for less.

namespace coopguard {

/// The directions from the eye toward `right`, then counterclockwise to `left`, both included. It
/// is the full turn if the two directions are one, or if either point is the eye.
struct Cone {
  Point right;
  Point left;

  friend auto operator<=>(const Cone&, const Cone&) = default;
};

/// Keeps a look to the part of the plane that matters, and its cost to what lies there.
struct LookLimits {
  std::optional<Cone> cone = {};
  std::optional<Coordinate> range = {};  ///< The most by which x, and y, differ from the eye's.

  friend auto operator<=>(const LookLimits&, const LookLimits&) = default;
};

/// A vertex in a look.
struct SeenVertex {
  Point point;
  /// The index of the vertex that ends the wall that starts here, if all of that wall is seen.
  /// Walls run with the polygon's interior on their left.
  std::optional<std::uint32_t> wall_to = {};
};

/// The ends of the wall or walls that the eye stands on.
struct OwnWalls {
  Point behind;
  Point ahead;
  bool at_vertex;  ///< Otherwise the eye is within one wall.
};

/// The polygon's vertices that the eye sees, itself excepted.
struct Look {
  /// Counterclockwise, and nearer first along a ray. On the boundary the order starts at the wall
  /// ahead and ends at the wall behind; elsewhere it starts at the positive x direction.
  std::vector<SeenVertex> vertices;
  std::optional<OwnWalls> own_walls;
};

/// A corner of a visibility polygon.
struct Corner {
  RationalPoint point;
  bool is_vertex = false;     ///< Whether it is a vertex of the polygon.
  bool wall_follows = false;  ///< Whether the side to the next corner lies along one wall.

  friend bool operator==(const Corner&, const Corner&) = default;
};

/// The boundary of a visibility polygon, counterclockwise. Every visible vertex is a corner, and a
/// sight line of zero width is a spike that is walked out and back.
using Outline = std::vector<Corner>;

/// The vertex-limited visibility polygon: the outline without the corners that are not vertices.
Outline vertex_limited(const Outline& outline);

/// The part of the outline that the diagonal between its corners a and b cuts off from `behind`.
/// Throws std::invalid_argument unless a and b are distinct corners and `behind` is in one part
/// only.
Outline crop(const Outline& outline, const RationalPoint& a, const RationalPoint& b,
             const RationalPoint& behind);

}  // namespace coopguard
