#include "geometry/visibility/depth.hpp"

#include <utility>
#include <vector>

#include "geometry/visibility/gallery_index.hpp"

namespace coopguard {

Point first_vertex(const RationalPoint& start, const Look& look) {
  return look.own_walls && look.own_walls->at_vertex ? start.floor() : look.vertices.front().point;
}

std::size_t depth_from(const Gallery& gallery, const RationalPoint& start) {
  const detail::GalleryIndex& index = gallery.index();
  std::vector<VertexId> layer{
      index.triangulation.vertex_at(first_vertex(start, gallery.look(start)))};
  std::vector<bool> reached(index.triangulation.vertex_count());
  reached[layer.front()] = true;
  Sight sight;
  std::size_t depth = 0;
  for (std::size_t missing = reached.size() - 1; missing > 0; ++depth) {
    for (const VertexId eye : std::exchange(layer, {})) {
      if (missing == 0) break;
      index.expansion().look(index.locator.location_of(eye), {}, sight);
      for (const VertexId vertex : sight.vertices) {
        if (reached[vertex]) continue;
        reached[vertex] = true;
        layer.push_back(vertex);
        --missing;
      }
    }
  }
  return depth;
}

}  // namespace coopguard
