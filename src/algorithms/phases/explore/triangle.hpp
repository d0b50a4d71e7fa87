#pragma once

#include <array>
#include <cstddef>

#include "algorithms/phases/store/door.hpp"
#include "coopguard/geometry/look.hpp"
#include "coopguard/model/action.hpp"
#include "guarding/triplets.hpp"

namespace coopguard::phases {

/// A node of the dual graph. A door is an edge of the triangulation, and leads into the triangle on
/// its left. The corners run counterclockwise, and the sides are numbered as in
/// guarding/triplets.hpp.
struct Triangle {
  Point u;
  Point v;
  Point w;

  static constexpr std::size_t sides = 2;
  /// ⌊T/2⌋ agents hold T triangles.
  static constexpr Word leaders_extra = 1;

  /// The root stands on a wall, so the dual tree is binary.
  static Door first_door(Point vertex, const OwnWalls& walls) { return {vertex, walls.ahead}; }

  /// Either end of a door is on both its triangles.
  static Point threshold(Door door, Point position) {
    return position == door.to ? door.to : door.from;
  }

  Door entrance() const { return {u, v}; }
  Door exit(std::size_t side) const { return side == 0 ? Door{u, w} : Door{w, v}; }
  Point junction() const { return w; }

  template <class Message>
  void annotate(bool is_root, std::array<bool, sides> open, Action<Message>& action) const {
    action.annotate({topics::triangle, {u, v, w}});
    if (is_root) action.annotate({topics::wall, {u, v}});
    for (std::size_t side = 0; side < sides; ++side) {
      if (!open[side]) action.annotate({topics::wall, {exit(side).from, exit(side).to}});
    }
  }

  Point at(TriangleCorner corner) const {
    return std::array{u, v, w}[static_cast<std::size_t>(corner)];
  }
};

}  // namespace coopguard::phases
