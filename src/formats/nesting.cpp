#include "formats/nesting.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "formats/grid_fit.hpp"
#include "geometry/triangulation/mesh.hpp"
#include "geometry/winding.hpp"

namespace coopguard {

Nesting::Nesting(FileRings rings)
    : rings_(std::move(rings)),
      order_(rings_.size()),
      around_(rings_.size(), none),
      sticks_out_(rings_.size()) {
  if (rings_.empty()) return;
  std::vector<double> areas;
  for (const FileRing& ring : rings_) {
    const double area = signed_area(ring);
    areas.push_back(std::abs(area));
    is_counterclockwise_.push_back(area > 0);
  }
  std::iota(order_.begin(), order_.end(), 0);
  std::ranges::stable_sort(order_, std::greater{}, [&](std::uint32_t ring) { return areas[ring]; });

  const Polygon on_grid = fit_to_grid(rings_).polygon;
  std::vector<Box> boxes;
  for (const std::uint32_t ring : order_) boxes.push_back(Box::of(ring_of(on_grid, ring)));
  const BoxIndex index(boxes);
  std::map<std::uint32_t, Winding> windings;
  for (std::uint32_t i = 0; i < order_.size(); ++i) {
    const Ring& ring = ring_of(on_grid, order_[i]);
    const auto lies_within = [&](std::uint32_t larger) {
      const Ring& other = ring_of(on_grid, order_[larger]);
      if (other.size() < 3) return false;
      const Winding& winding = windings.try_emplace(larger, other).first->second;
      const auto outside =
          std::ranges::find_if(ring, [&](Point point) { return winding.round(point) == 0; });
      if (outside - ring.begin() < std::min<std::ptrdiff_t>(3, std::ssize(ring))) return false;
      around_[order_[i]] = order_[larger];
      sticks_out_[order_[i]] = outside != ring.end();
      return true;
    };
    // The index would list all of many concentric rings, so those next in size are tried first.
    constexpr std::uint32_t next_in_size = 256;
    std::uint32_t untried = i;
    bool is_placed = false;
    while (!is_placed && untried > 0 && i - untried < next_in_size) {
      --untried;
      is_placed = boxes[untried].holds(ring.front()) && lies_within(untried);
    }
    if (is_placed || untried == 0) continue;
    const std::vector<std::uint32_t> candidates = index.meeting({ring.front(), ring.front()});
    for (auto larger = candidates.rbegin(); larger != candidates.rend() && !is_placed; ++larger)
      is_placed = *larger < untried && lies_within(*larger);
  }
}

Shapes Nesting::polygons(const std::vector<bool>& is_floor, std::size_t& dissolved) && {
  std::vector<std::uint32_t> shape_of(rings_.size(), none);
  const auto shape_around = [&](std::uint32_t ring) {
    return around_[ring] == none ? none : shape_of[around_[ring]];
  };
  Shapes shapes;
  for (const std::uint32_t ring : order_) {
    if (!is_floor[ring]) continue;
    if (shape_around(ring) != none && !sticks_out_[ring]) {
      shape_of[ring] = shape_around(ring);
      ++dissolved;
    } else {
      shape_of[ring] = static_cast<std::uint32_t>(shapes.size());
      shapes.emplace_back().rings.push_back(std::move(rings_[ring]));
    }
  }
  for (std::uint32_t ring = 0; ring < rings_.size(); ++ring) {
    if (!is_floor[ring] && shape_around(ring) != none)
      shapes[shape_around(ring)].rings.push_back(std::move(rings_[ring]));
  }
  return shapes;
}

Shapes nest_rings(FileRings rings) {
  Nesting nesting(std::move(rings));
  std::vector<bool> is_floor(nesting.order().size());
  for (const std::uint32_t ring : nesting.order())
    is_floor[ring] = nesting.around(ring) == none || !is_floor[nesting.around(ring)];
  std::size_t dissolved = 0;
  return std::move(nesting).polygons(is_floor, dissolved);
}

}  // namespace coopguard
