#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "geometry/rough.hpp"
#include "geometry/visibility/gallery_index.hpp"

namespace coopguard::fewest {

/// A point, and what it sees.
struct Viewpoint {
  LocatedPoint location;
  std::vector<Beam> beams;  ///< Its own triangles, and then the others from near to far.
  bool is_complete = true;  ///< Otherwise it sees more than its beams.
};

/// Takes looks. A thread needs its own.
class Looker {
 public:
  explicit Looker(const detail::GalleryIndex& index) : index_(index) {}

  /// It costs time and memory for little more than `most_beams`, however far the point sees.
  Viewpoint look(const LocatedPoint& eye, std::size_t most_beams = SIZE_MAX) {
    Viewpoint viewpoint{
        eye, {}, index_.expansion().illuminate(eye, {}, sight_, beams_, most_beams)};
    constexpr std::size_t usual_own = 8;
    viewpoint.beams.reserve(usual_own + beams_.size());
    for_each_triangle_at(index_.triangulation.mesh(), eye,
                         [&](TriangleId triangle) { viewpoint.beams.push_back({triangle}); });
    viewpoint.beams.insert(viewpoint.beams.end(), beams_.begin(), beams_.end());
    return viewpoint;
  }

  /// Those that the last look saw, but for the eye.
  const std::vector<VertexId>& vertices() const { return sight_.vertices; }

  /// Roughly the area that it saw. The look must have been complete.
  double area(const RationalPoint& eye) const {
    const Triangulation& triangulation = index_.triangulation;
    const auto offset = [&](VertexId vertex) {
      return Rough::of(triangulation.point(vertex)) - Rough::of(eye);
    };
    double sum = 0;
    for (std::size_t ray = 0; ray < sight_.rays.size(); ++ray) {
      const VertexId wall = sight_.rays[ray].wall;
      if (wall == none) continue;
      const Rough along = offset(triangulation.wall_end(wall)) - offset(wall);
      const auto hit = [&](std::size_t its) {
        const Rough toward = offset(sight_.vertices_on(its % sight_.rays.size()).front());
        return (cross(offset(wall), along) / cross(toward, along)) * toward;
      };
      const double sector = cross(hit(ray), hit(ray + 1)) / 2;
      sum += std::isfinite(sector) ? sector : 0;
    }
    return sum;
  }

 private:
  const detail::GalleryIndex& index_;
  Sight sight_;
  std::vector<Beam> beams_;
};

}  // namespace coopguard::fewest
