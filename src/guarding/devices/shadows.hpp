#pragma once

#include <optional>
#include <span>
#include <vector>

#include "guarding/convex_piece.hpp"
#include "guarding/devices/site.hpp"

namespace coopguard::devices {

/// A convex part of a triangle that is not wholly seen.
struct Shadow {  // NOLINT(bugprone-exception-escape): as for ConvexPiece.
  TriangleId triangle;
  ConvexPiece piece;
  /// The nearest of the guards that have it in their line of sight. It sees just what is within its
  /// range. Without one, nothing of it is seen.
  std::optional<Homogeneous> nearest = {};
};

/// What guards leave unseen, exactly.
///
/// A triangle is cut along the sides of the guards' beams, until the same guards have all of a
/// piece in their line of sight. The piece is then cut into their Voronoi cells. It is seen just if
/// each corner of each cell is within the range of that cell's guard.
class Shadows {
 public:
  /// The site and the guards must outlive it.
  Shadows(const Site& site, std::span<const LocatedPoint> guards);

  /// In order of triangle. There are none just if all is seen.
  const std::vector<Shadow>& all() const { return all_; }

  /// If the site asks to survive a loss: the triangles that may depend on that guard, in order, and
  /// the shadows that they have without it.
  const std::vector<TriangleId>& triangles_of(std::size_t guard) const {
    return triangles_of_[guard];
  }
  std::vector<Shadow> without(std::size_t guard) const;

  /// A part of the shadow, with an area, that nobody sees but along a few lines.
  ConvexPiece core_of(const Shadow& shadow) const;
  /// A point that no guard sees, or none but the lost one: a vertex, if the first shadows have one.
  RationalPoint witness(std::span<const Shadow> shadows,
                        std::optional<std::size_t> lost = {}) const;

 private:
  struct Sighting {
    std::uint32_t guard;
    Beam beam;
  };
  struct Wedge;

  void gather_sightings();
  bool holds_all(const Sighting& sighting) const;
  void add_shadows(TriangleId triangle, std::optional<std::size_t> lost,
                   std::vector<Shadow>& found) const;
  void divide(Shadow shadow, std::vector<const Wedge*> wedges, std::vector<std::uint32_t> seers,
              std::vector<Shadow>& found) const;
  void add_cells(const Shadow& shadow, std::vector<std::uint32_t> seers,
                 std::vector<Shadow>& found) const;

  const Site& site_;
  const Triangulation& triangulation_;
  std::span<const LocatedPoint> guards_;
  std::vector<Homogeneous> eyes_;
  /// For each triangle that is not settled: seen whole by a guard, and by another if that may be
  /// lost.
  std::vector<std::optional<std::vector<Sighting>>> sightings_;
  std::vector<std::vector<TriangleId>> triangles_of_;
  std::vector<Shadow> all_;
};

}  // namespace coopguard::devices
