#include "formats/shapes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "coopguard/support/input_error.hpp"
#include "geometry/rings.hpp"

namespace coopguard {

double signed_area(const FileRing& ring) {
  const auto x = [&](std::size_t i) { return ring[i].approximate_x() - ring[0].approximate_x(); };
  const auto y = [&](std::size_t i) { return ring[i].approximate_y() - ring[0].approximate_y(); };
  double sum = 0;
  for (std::size_t i = 1; i + 1 < ring.size(); ++i) sum += x(i) * y(i + 1) - y(i) * x(i + 1);
  return std::isnan(sum) ? HUGE_VAL : sum / 2;
}

Extent extent_of(const FileRing& ring) {
  Extent extent{{HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL}};
  for (const RationalPoint& point : ring) {
    const double x = point.approximate_x();
    const double y = point.approximate_y();
    extent = {{std::min(extent.low[0], x), std::min(extent.low[1], y)},
              {std::max(extent.high[0], x), std::max(extent.high[1], y)}};
  }
  return extent;
}

Shape Shape::named(std::string name, Properties properties) {
  std::erase_if(properties, [](const auto& property) { return property.second.empty(); });
  for (const char* key : {"name", "Name", "NAME"}) {
    if (name.empty() && properties.contains(key)) name = properties.at(key);
  }
  return {{}, std::move(name), 0, std::make_shared<const Properties>(std::move(properties))};
}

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
  double area = std::abs(signed_area(rings.front()));
  for (std::size_t i = 1; i < rings.size() && std::isfinite(area); ++i)
    area -= std::abs(signed_area(rings[i]));
  return area;
}

bool holds(const FileRings& rings, const RationalPoint& point) {
  const auto takes_it_away = [&](const FileRing& hole) {
    return encloses(hole, point, /*on_boundary=*/false);
  };
  return encloses(rings.front(), point) &&
         std::none_of(rings.begin() + 1, rings.end(), takes_it_away);
}

}  // namespace coopguard
