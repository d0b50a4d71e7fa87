#pragma once

#include <algorithm>

#include "bench/timing.hpp"
#include "coopguard/geometry/gallery.hpp"
#include "geometry/triangulation/triangulation.hpp"
#include "harness/cgal_peer.hpp"
#include "harness/polygons.hpp"

// The same work done by CGAL and by us, in seconds.

namespace coopguard::test {

struct LookTimes {
  double cgal;
  double whole;     ///< The visibility polygon, with every corner exact.
  double vertices;  ///< The visible vertices and their walls, which is what the algorithms ask for.
};

/// Of one look, as a mean over vertices spread along the boundary. There are too many of those for
/// the processor to learn their branches by heart.
inline LookTimes time_looks(const Gallery& gallery) {
  const std::vector<Point> vertices = vertices_of(gallery.polygon());
  const std::size_t looks = std::min<std::size_t>(vertices.size(), 1500);
  const CgalVisibility cgal(gallery.polygon());
  const auto from_each = [&](auto look_from) -> Work {
    return [&, look_from] {
      std::size_t corners = 0;
      for (std::size_t i = 0; i < looks; ++i) corners += look_from(i * vertices.size() / looks);
      return corners;
    };
  };
  const std::vector<double> seconds = fastest_seconds(
      {from_each([&](std::size_t at) { return cgal.look_from_vertex(at); }),
       from_each([&](std::size_t at) { return gallery.visibility_polygon(vertices[at]).size(); }),
       from_each([&](std::size_t at) { return gallery.look(vertices[at]).vertices.size(); })},
      7);
  const auto count = static_cast<double>(looks);
  return {seconds[0] / count, seconds[1] / count, seconds[2] / count};
}

struct TriangulationTimes {
  double cgal;
  double ours;
};

inline TriangulationTimes time_triangulations(const Polygon& polygon) {
  const std::vector<double> seconds =
      fastest_seconds({[&] { return cgal_triangulate(polygon); },
                       [&] { return Triangulation(polygon).mesh().triangle_count(); }},
                      7);
  return {seconds[0], seconds[1]};
}

}  // namespace coopguard::test
