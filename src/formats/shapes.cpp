#include "formats/shapes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "formats/grid_fit.hpp"
#include "geometry/box_index.hpp"
#include "geometry/rings.hpp"
#include "geometry/triangulation/mesh.hpp"
#include "support/input_error.hpp"

namespace coopguard {
namespace {

double area_of(const FileRing& ring) {
  const auto x = [&](std::size_t i) { return ring[i].approximate_x() - ring[0].approximate_x(); };
  const auto y = [&](std::size_t i) { return ring[i].approximate_y() - ring[0].approximate_y(); };
  double sum = 0;
  for (std::size_t i = 1; i + 1 < ring.size(); ++i) sum += x(i) * y(i + 1) - y(i) * x(i + 1);
  return std::isnan(sum) ? HUGE_VAL : std::abs(sum) / 2;
}

/// The smallest ring round each ring, or none. `order` has them by falling area.
std::vector<std::uint32_t> containers(const FileRings& rings,
                                      const std::vector<std::uint32_t>& order) {
  const Polygon on_grid = fit_to_grid(rings).polygon;
  std::vector<Box> boxes;
  for (const std::uint32_t ring : order) {
    Box& box = boxes.emplace_back(Box::around({ring_of(on_grid, ring).front()}));
    for (const Point point : ring_of(on_grid, ring)) box.include(point);
  }
  const BoxIndex index(boxes);
  std::vector<std::uint32_t> around(rings.size(), none);
  for (std::uint32_t i = 0; i < order.size(); ++i) {
    const FileRing& ring = rings[order[i]];
    const Point probe = ring_of(on_grid, order[i]).front();
    for (const std::uint32_t larger : index.meeting({probe, probe})) {
      if (larger >= i) break;
      // Testing every hole against a huge outer ring would be quadratic. If a ring in its box is
      // not in it after all, the polygon is refused for that.
      const FileRing& other = rings[order[larger]];
      const bool too_dear = larger == 0 && other.size() * rings.size() > 100'000'000;
      const auto is_within = [&](const RationalPoint& point) { return encloses(other, point); };
      if (too_dear ||
          std::all_of(ring.begin(), ring.begin() + std::min<std::ptrdiff_t>(3, std::ssize(ring)),
                      is_within)) {
        around[order[i]] = order[larger];
      }
    }
  }
  return around;
}

}  // namespace

void add_shape(Shapes& shapes, Shape shape) {
  if (shape.rings.empty() || shape.rings.front().empty()) return;
  std::erase_if(shape.rings, [](const FileRing& ring) { return ring.empty(); });
  require_vertex_limit(point_count(shape.rings));
  shapes.push_back(std::move(shape));
}

void require_vertex_limit(std::size_t vertices) {
  if (vertices > max_vertices)
    throw InputError(fmt::format("a polygon may have at most {} vertices", max_vertices));
}

std::size_t point_count(const FileRings& rings) {
  std::size_t count = 0;
  for (const FileRing& ring : rings)
    count += ring.size() - (ring.size() > 1 && ring.front() == ring.back() ? 1 : 0);
  return count;
}

double area_of(const FileRings& rings) {
  double area = area_of(rings.front());
  for (std::size_t i = 1; i < rings.size() && std::isfinite(area); ++i) area -= area_of(rings[i]);
  return area;
}

bool holds(const FileRings& rings, const RationalPoint& point) {
  const auto takes_it_away = [&](const FileRing& hole) {
    return encloses(hole, point, /*on_boundary=*/false);
  };
  return encloses(rings.front(), point) &&
         std::none_of(rings.begin() + 1, rings.end(), takes_it_away);
}

Shapes nest_rings(FileRings rings) {
  if (rings.empty()) return {};
  std::vector<double> areas;
  for (const FileRing& ring : rings) areas.push_back(area_of(ring));
  std::vector<std::uint32_t> order(rings.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater{}, [&](std::uint32_t ring) { return areas[ring]; });
  const std::vector<std::uint32_t> around = containers(rings, order);

  // A ring in a hole is the outer ring of an island.
  std::vector<std::uint32_t> shape_of(rings.size(), none);
  Shapes shapes;
  for (const std::uint32_t ring : order) {
    if (around[ring] != none && shape_of[around[ring]] != none) continue;
    shape_of[ring] = static_cast<std::uint32_t>(shapes.size());
    shapes.emplace_back().rings.push_back(std::move(rings[ring]));
  }
  for (std::uint32_t ring = 0; ring < rings.size(); ++ring) {
    if (shape_of[ring] == none)
      shapes[shape_of[around[ring]]].rings.push_back(std::move(rings[ring]));
  }
  return shapes;
}

}  // namespace coopguard
