#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "coopguard/geometry/rational_point.hpp"

namespace coopguard {

/// A piece that is cut out of a polygon to join two of its rings, at the price of one vertex.
struct Channel {
  /// docs/channels.md has a picture of each.
  enum class Kind : std::uint8_t { quadrilateral, retiled, aligned, corner_ear, wall_ear };
  static constexpr std::array<std::string_view, 5> kind_names{"quadrilateral", "retiled", "aligned",
                                                              "corner-ear", "wall-ear"};

  Kind kind;
  /// A triangle, counterclockwise; or, for an aligned channel, a segment.
  std::vector<RationalPoint> piece;
  /// A triangle that remains, and whose every vertex sees all of the piece.
  std::array<RationalPoint, 3> cover;

  std::string_view kind_name() const { return kind_names[static_cast<std::size_t>(kind)]; }

  /// The cover, and then the piece.
  std::vector<RationalPoint> all_points() const {
    std::vector<RationalPoint> points(cover.begin(), cover.end());
    points.insert(points.end(), piece.begin(), piece.end());
    return points;
  }

  static Channel from_points(std::string_view kind_name, const std::vector<RationalPoint>& points) {
    const auto kind =
        static_cast<Kind>(std::ranges::find(kind_names, kind_name) - kind_names.begin());
    return {kind, {points.begin() + 3, points.end()}, {points[0], points[1], points[2]}};
  }
};

}  // namespace coopguard
