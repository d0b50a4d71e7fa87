#include "algorithms/phases/explore/trapezoid_vertex.hpp"
#include "algorithms/phases/fleet/expected.hpp"

#include <algorithm>
#include <vector>

namespace coopguard::phases {

Discovery<TrapezoidVertex> discover_trapezoids(Door door, const Look& look) {
  // From one wall to the other, the look passes the vertical at most twice. Each run of vertices on
  // one side of it is seen through one trapezoid, which the first of them in lexicographic order
  // closes.
  const Point eye = door.to;
  std::vector<Point> links;
  for (const SeenVertex& seen : look.vertices) {
    const bool on_the_right = eye < seen.point;
    if (links.empty() || (eye < links.back()) != on_the_right) links.push_back(seen.point);
    links.back() =
        on_the_right ? std::min(links.back(), seen.point) : std::max(links.back(), seen.point);
  }
  std::ranges::partition(links, [&](Point link) { return link == door.from; });

  Discovery<TrapezoidVertex> discovery{
      {eye, expected(look.own_walls, "wall under it").ahead, {eye, eye, eye}}};
  for (std::size_t side = 0; side < links.size(); ++side) {
    discovery.node.links.at(side) = links[side];
    discovery.open[side] = links[side] != door.from;
  }
  return discovery;
}

}  // namespace coopguard::phases
