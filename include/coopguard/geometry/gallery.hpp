#pragma once

#include <array>
#include <memory>
#include <vector>

#include "coopguard/geometry/look.hpp"
#include "coopguard/geometry/polygon.hpp"
#include "coopguard/geometry/rational_point.hpp"

namespace coopguard {

namespace detail {
struct GalleryIndex;
}  // namespace detail

/// A valid polygon, triangulated once so that it answers questions of visibility quickly.
///
/// The polygon is a closed set, and so is visibility: a sight line may graze walls and vertices.
/// The functions that take an eye throw std::invalid_argument if it is outside the polygon.
class Gallery {
 public:
  /// Throws InvalidPolygon.
  explicit Gallery(Polygon polygon);

  const Polygon& polygon() const;

  /// The constrained Delaunay triangulation, each triangle counterclockwise.
  std::vector<std::array<Point, 3>> triangles() const;

  bool contains(const RationalPoint& point) const;
  bool sees(const RationalPoint& eye, const RationalPoint& target) const;
  Look look(const RationalPoint& eye, const LookLimits& limits = {}) const;
  Outline visibility_polygon(const RationalPoint& eye) const;

  /// Internal.
  const detail::GalleryIndex& index() const { return *index_; }

 private:
  std::shared_ptr<const detail::GalleryIndex> index_;
};

}  // namespace coopguard
