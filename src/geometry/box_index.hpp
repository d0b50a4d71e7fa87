#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>
#include <vector>

#include "coopguard/geometry/point.hpp"

namespace coopguard {

/// Closed.
struct Box {
  Point low;
  Point high;

  static Box around(std::initializer_list<Point> points) { return of(points); }

  static Box of(std::span<const Point> points) {
    Box box{points.front(), points.front()};
    for (const Point point : points) box.include(point);
    return box;
  }

  bool holds(Point point) const {
    return low.x <= point.x && point.x <= high.x && low.y <= point.y && point.y <= high.y;
  }

  void include(Point point) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  }
};

/// Boost.Geometry's R-tree, which is slow to compile, behind a small face. Beyond 2^53 it may
/// report boxes that only come close.
class BoxIndex {
 public:
  explicit BoxIndex(const std::vector<Box>& boxes);
  ~BoxIndex();

  /// The indices of the boxes that meet this one, ascending.
  std::vector<std::uint32_t> meeting(const Box& box) const;

 private:
  struct Tree;
  std::unique_ptr<Tree> tree_;
};

}  // namespace coopguard
