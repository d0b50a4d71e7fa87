#include "geometry/repair/simplify.hpp"

#include <cmath>
#include <functional>
#include <queue>
#include <tuple>
#include <vector>

#include "coopguard/geometry/predicates.hpp"
#include "geometry/box_index.hpp"
#include "geometry/triangulation/boundary.hpp"

namespace coopguard {
namespace {

double distance_to_segment(Point point, Point a, Point b) {
  const auto length = [](Point vector) {
    return std::sqrt(static_cast<double>(detail::dot(vector, vector)));
  };
  if (detail::dot(point - a, b - a) <= 0) return length(point - a);
  if (detail::dot(point - b, a - b) <= 0) return length(point - b);
  return std::abs(static_cast<double>(detail::cross(b - a, point - a))) / length(b - a);
}

std::vector<Box> boxes_of(const std::vector<Point>& points) {
  std::vector<Box> boxes;
  boxes.reserve(points.size());
  for (const Point point : points) boxes.push_back({point, point});
  return boxes;
}

/// Drops vertices while the polygon stays valid and within the tolerance.
class Simplifier {
 public:
  Simplifier(const Polygon& polygon, double tolerance)
      : boundary_(polygon),
        points_(boundary_.points()),
        index_(boxes_of(points_)),
        tolerance_(tolerance),
        links_(points_.size()),
        ring_sizes_(boundary_.ring_count()) {
    for (VertexId vertex = 0; vertex < boundary_.size(); ++vertex) {
      links_[vertex].after = boundary_.successor(vertex);
      links_[boundary_.successor(vertex)].before = vertex;
      ++ring_sizes_[boundary_.ring(vertex)];
    }
  }

  Simplified run() {
    Simplified result;
    for (VertexId vertex = 0; vertex < boundary_.size(); ++vertex) consider(vertex);
    while (!candidates_.empty()) {
      const auto [error, stretch, vertex] = candidates_.top();
      candidates_.pop();
      if (links_[vertex].dropped || stretch != stretch_of(vertex) || !can_drop(vertex)) continue;
      result.displacement = std::max(result.displacement, error);
      drop(vertex);
    }
    result.polygon.inners().resize(boundary_.ring_count() - 1);
    for (VertexId vertex = 0; vertex < boundary_.size(); ++vertex) {
      const RingId ring = boundary_.ring(vertex);
      if (!links_[vertex].dropped) ring_of(result.polygon, ring).push_back(points_[vertex]);
    }
    return result;
  }

 private:
  struct Link {
    VertexId before = none;
    VertexId after = none;
    std::size_t walls = 1;  ///< How many of the original walls the one to `after` stands for.
    bool dropped = false;
  };

  /// Among equal errors, short stretches go first, so that a long straight run is halved and not
  /// eaten away.
  using Candidate = std::tuple<double, std::size_t, VertexId>;

  std::size_t stretch_of(VertexId vertex) const {
    return links_[links_[vertex].before].walls + links_[vertex].walls;
  }

  void consider(VertexId vertex) {
    const Link& link = links_[vertex];
    double error = 0;
    for (VertexId old = boundary_.successor(link.before); old != link.after && error <= tolerance_;
         old = boundary_.successor(old)) {
      error = std::max(
          error, distance_to_segment(points_[old], points_[link.before], points_[link.after]));
    }
    if (error <= tolerance_) candidates_.emplace(error, stretch_of(vertex), vertex);
  }

  /// A wall that crossed the new one would have to end on the triangle that is cut off or added.
  bool can_drop(VertexId vertex) const {
    if (ring_sizes_[boundary_.ring(vertex)] == 3) return false;
    const Point a = points_[links_[vertex].before];
    const Point b = points_[vertex];
    const Point c = points_[links_[vertex].after];
    const int turn = orientation(a, b, c);
    const auto is_on_triangle = [&](VertexId other) {
      const Point p = points_[other];
      return !links_[other].dropped && p != a && p != b && p != c &&
             orientation(a, b, p) != -turn && orientation(b, c, p) != -turn &&
             orientation(c, a, p) != -turn;
    };
    return turn == 0 ||
           std::ranges::none_of(index_.meeting(Box::around({a, b, c})), is_on_triangle);
  }

  void drop(VertexId vertex) {
    Link& link = links_[vertex];
    link.dropped = true;
    links_[link.before].after = link.after;
    links_[link.before].walls += link.walls;
    links_[link.after].before = link.before;
    --ring_sizes_[boundary_.ring(vertex)];
    consider(link.before);
    consider(link.after);
  }

  Boundary boundary_;
  const std::vector<Point>& points_;
  BoxIndex index_;
  double tolerance_;
  std::vector<Link> links_;
  std::vector<std::size_t> ring_sizes_;
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> candidates_;
};

}  // namespace

Simplified simplify(const Polygon& polygon, double tolerance) {
  return Simplifier(polygon, tolerance).run();
}

}  // namespace coopguard
