#pragma once

#include <vector>

#include "geometry/visibility/gallery_index.hpp"
#include "world/hidden.hpp"

namespace coopguard {

/// Where the view of the vertices changes along a straight walk: on the lines of sight through two
/// vertices, each drawn as far as it reaches. There are O(n²) of those, found on first use.
class VisibilityEvents {
 public:
  explicit VisibilityEvents(const detail::GalleryIndex& index) : index_(index) {}

  /// The first such point after `from`, or else the vertex, which must be in sight.
  RationalPoint next_stop(const RationalPoint& from, Point vertex);

 private:
  struct SightLine {
    Point from;
    Point through;
    RationalPoint end;
  };

  void draw_sight_lines();
  void plan_walk(const RationalPoint& from, Point vertex);

  const detail::GalleryIndex& index_;
  std::vector<SightLine> lines_;
  /// The last walk: the vertex, the stops that remain from the farthest on, and where the walker
  /// is.
  std::vector<RationalPoint> stops_;
};

}  // namespace coopguard
