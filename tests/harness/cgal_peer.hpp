#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "coopguard/geometry/polygon.hpp"
#include "coopguard/geometry/rational_point.hpp"

// CGAL, as an oracle for the tests and a peer for the benchmark. It is never linked into the
// product.

namespace coopguard::test {

/// CGAL's triangular expansion, in its exact kernel.
class CgalVisibility {
 public:
  explicit CgalVisibility(const Polygon& polygon);
  ~CgalVisibility();

  /// The corners of the visibility polygon, counterclockwise, without sight lines of zero width.
  std::vector<RationalPoint> outline(const RationalPoint& eye) const;

  /// Looks from the vertex of that index in vertices_of(), and returns how many corners it found.
  std::size_t look_from_vertex(std::size_t index) const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

/// Builds CGAL's constrained Delaunay triangulation in filtered doubles, and returns its faces'
/// count.
std::size_t cgal_triangulate(const Polygon& polygon);

}  // namespace coopguard::test
