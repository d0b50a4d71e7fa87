// Random polygons, carved from a random triangulation. Each hole starts as one triangle. Taking
// away a triangle that stands on a wall, and whose apex is on none, adds one vertex and keeps the
// polygon valid.

#include <algorithm>
#include <numeric>
#include <optional>
#include <vector>

#include "coopguard/geometry/predicates.hpp"
#include "families/generators.hpp"
#include "geometry/rings.hpp"
#include "geometry/triangulation/delaunay.hpp"

namespace coopguard::families {
namespace {

/// What tells the carved families apart.
struct Style {
  Coordinate spacing;           ///< Grid steps between neighbouring points, roughly.
  std::size_t flips_per_point;  ///< How far from Delaunay the triangulation is shaken.
};

/// A frame with at most `on_frame` points, and about `inside` points strictly within it.
std::vector<Point> scatter(std::size_t on_frame, std::size_t inside, Style style, Random& random) {
  const std::size_t per_side = square_side(inside);
  const Coordinate side = style.spacing * static_cast<Coordinate>(per_side + 1);
  std::vector<Point> points{{0, 0}, {side, 0}, {0, side}, {side, side}};
  if (on_frame == 3) points = {{0, 0}, {2 * side, 0}, {0, 2 * side}};
  for (std::size_t i = 4; i < std::min(on_frame / 3, 4 * per_side); ++i) {
    const Coordinate along = random.between(0, side);
    const Coordinate across = side * random.between(0, 1);
    points.push_back(i % 2 == 0 ? Point{along, across} : Point{across, along});
  }
  for (std::size_t i = 0; i < inside; ++i)
    points.push_back({random.between(1, side - 1), random.between(1, side - 1)});
  std::ranges::sort(points);
  points.erase(std::unique(points.begin(), points.end()), points.end());
  return points;
}

/// Makes a polygon by taking triangles out of a triangulation of points.
class Carving {
 public:
  Carving(std::vector<Point> points, Random& random)
      : points_(std::move(points)),
        mesh_(delaunay_mesh(points_)),
        removed_(mesh_.triangle_count()),
        on_wall_(points_.size()),
        random_(random) {}

  void shake(std::size_t flips_per_point) {
    for (std::size_t i = 0; i < flips_per_point * points_.size(); ++i) {
      const auto edge = static_cast<HalfEdge>(random_.below(mesh_.edge_count()));
      if (mesh_.twin(edge) == none) continue;
      const Point near = points_[mesh_.apex(edge)];
      const Point far = points_[mesh_.apex(mesh_.twin(edge))];
      if (orientation(far, points_[mesh_.target(edge)], near) > 0 &&
          orientation(near, points_[mesh_.origin(edge)], far) > 0) {
        mesh_.flip(edge);
      }
    }
  }

  /// Nothing if the points run out first.
  std::optional<Polygon> carve(Size size) {
    for (HalfEdge edge = 0; edge < mesh_.edge_count(); ++edge) {
      if (mesh_.twin(edge) == none) add_wall(edge);
    }
    if (!seed_holes(size.holes)) return std::nullopt;
    while (vertices_ < size.vertices && !frontier_.empty()) {
      std::swap(frontier_[random_.below(frontier_.size())], frontier_.back());
      const HalfEdge wall = frontier_.back();
      frontier_.pop_back();
      if (!removed_[triangle_of(wall)] && !on_wall_[mesh_.apex(wall)]) remove(triangle_of(wall));
    }
    if (vertices_ != size.vertices) return std::nullopt;

    std::vector<Wall> walls;
    for (HalfEdge edge = 0; edge < mesh_.edge_count(); ++edge) {
      if (remains(edge) && !remains(mesh_.twin(edge))) {
        walls.push_back({points_[mesh_.origin(edge)], points_[mesh_.target(edge)]});
      }
    }
    return chain_walls(std::move(walls));
  }

 private:
  bool remains(HalfEdge edge) const { return edge != none && !removed_[triangle_of(edge)]; }

  void add_wall(HalfEdge edge) {
    frontier_.push_back(edge);
    if (!on_wall_[mesh_.origin(edge)]) ++vertices_;
    on_wall_[mesh_.origin(edge)] = true;
  }

  void remove(TriangleId triangle) {
    removed_[triangle] = true;
    for (HalfEdge edge = first_edge(triangle); edge < first_edge(triangle + 1); ++edge) {
      if (remains(mesh_.twin(edge))) add_wall(mesh_.twin(edge));
    }
  }

  bool seed_holes(std::size_t holes) {
    std::vector<TriangleId> triangles(mesh_.triangle_count());
    std::iota(triangles.begin(), triangles.end(), 0);
    random_.shuffle(triangles);
    for (const TriangleId triangle : triangles) {
      const HalfEdge edge = first_edge(triangle);
      if (holes == 0) break;
      if (on_wall_[mesh_.origin(edge)] || on_wall_[mesh_.target(edge)] ||
          on_wall_[mesh_.apex(edge)])
        continue;
      remove(triangle);
      --holes;
    }
    return holes == 0;
  }

  std::vector<Point> points_;
  Mesh mesh_;
  std::vector<bool> removed_;
  std::vector<bool> on_wall_;
  std::vector<HalfEdge> frontier_;
  std::size_t vertices_ = 0;
  Random& random_;
};

Polygon carved(Size size, Style style, Random& random) {
  for (std::size_t inside = size.vertices + size.vertices / 4;; inside += inside / 4 + 1) {
    Carving carving(scatter(size.vertices - 3 * size.holes, inside, style, random), random);
    carving.shake(style.flips_per_point);
    if (std::optional<Polygon> polygon = carving.carve(size)) return std::move(*polygon);
  }
}

}  // namespace

Polygon random_polygon(Size size, Random& random) { return carved(size, {1000, 0}, random); }

Polygon cramped(Size size, Random& random) {
  return carved(size, {random.between(1, 2), random.below(12)}, random);
}

}  // namespace coopguard::families
