#include "algorithms/healing/corners.hpp"

namespace coopguard::healing {

Corners corners_in(const Outline& outline, const RationalPoint& eye) {
  Corners corners;
  for (std::size_t i = 0; i < outline.size(); ++i) {
    const Corner& before = outline[(i == 0 ? outline.size() : i) - 1];
    const Corner& next = outline[(i + 1) % outline.size()];
    const RationalPoint& vertex = outline[i].point;
    const bool shows_both_walls = before.wall_follows && outline[i].wall_follows;
    if (!outline[i].is_vertex ||
        (shows_both_walls && orientation(before.point, vertex, next.point) >= 0))
      continue;

    // It is a corner, or else lies behind one. Vertices on one ray follow each other.
    if (vertex == eye) {
      corners.here = true;
    } else if (corners.adjacent.empty() || orientation(eye, corners.adjacent.back(), vertex) != 0 ||
               (eye < corners.adjacent.back()) != (eye < vertex)) {
      corners.adjacent.push_back(vertex.floor());
    } else if ((eye < vertex) == (vertex < corners.adjacent.back())) {
      corners.adjacent.back() = vertex.floor();
    }
  }
  return corners;
}

}  // namespace coopguard::healing
