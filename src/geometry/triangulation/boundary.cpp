#include "geometry/triangulation/boundary.hpp"

#include <algorithm>
#include <bit>

#include "coopguard/geometry/validity.hpp"
#include "geometry/hash.hpp"

namespace coopguard {

Boundary::Boundary(const Polygon& polygon)
    : table_(std::bit_ceil(2 * vertex_count(polygon)), none) {
  points_.reserve(vertex_count(polygon));
  rings_.reserve(vertex_count(polygon));
  for (RingId id = 0; id <= hole_count(polygon); ++id) {
    const Ring& given = ring_of(polygon, id);
    if (given.size() < 3) {
      Defect defect{Defect::Kind::too_few_vertices, id, id, {}};
      if (!given.empty()) defect.where = given.front();
      throw InvalidPolygon(defect);
    }
    ring_starts_.push_back(size());
    for (const Point point : given) {
      if (std::min(point.x, point.y) < 0 || std::max(point.x, point.y) > max_coordinate) {
        throw InvalidPolygon({Defect::Kind::off_the_grid, id, id, point});
      }
      VertexId& entry = table_[slot(point)];
      if (entry != none)
        throw InvalidPolygon({Defect::Kind::repeated_vertex, id, ring(entry), point});
      entry = size();
      points_.push_back(point);
      rings_.push_back(id);
    }
  }
  ring_starts_.push_back(size());
}

std::size_t Boundary::slot(Point point) const {
  const std::size_t mask = table_.size() - 1;
  std::size_t index = hash_point(point) & mask;
  while (table_[index] != none && points_[table_[index]] != point) index = (index + 1) & mask;
  return index;
}

}  // namespace coopguard
