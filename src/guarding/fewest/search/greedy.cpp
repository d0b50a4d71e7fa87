#include "guarding/fewest/search/greedy.hpp"

#include <algorithm>

namespace coopguard::fewest {

void place_greedily(Placement& placement) {
  const detail::GalleryIndex& index = placement.index();
  const Mesh& mesh = index.triangulation.mesh();
  Looker looker(index);
  std::vector<HalfEdge> entrances{index.triangulation.wall(0)};
  std::vector<bool> is_reached(mesh.triangle_count());
  is_reached[triangle_of(entrances.front())] = true;
  const auto look_from = [&](VertexId vertex) {
    return looker.look(index.locator.location_of(vertex), placement.most_beams());
  };
  const auto news_in = [&](const Viewpoint& viewpoint) {
    return std::ranges::count_if(viewpoint.beams,
                                 [&](const Beam& beam) { return !is_reached[beam.triangle]; });
  };

  for (std::size_t head = 0; head < entrances.size(); ++head) {
    const HalfEdge entrance = entrances[head];
    if (!placement.gaps(triangle_of(entrance), {}).empty()) {
      const Viewpoint one = look_from(mesh.origin(entrance));
      const Viewpoint other = look_from(mesh.target(entrance));
      placement.add(news_in(one) >= news_in(other) ? one : other);
    }
    for (const HalfEdge exit : {next(entrance), previous(entrance)}) {
      const HalfEdge beyond = mesh.twin(exit);
      if (beyond == none || is_reached[triangle_of(beyond)]) continue;
      is_reached[triangle_of(beyond)] = true;
      entrances.push_back(beyond);
    }
  }
}

}  // namespace coopguard::fewest
