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

void merge_changes(std::vector<Change>& changes, const std::vector<Change>& more) {
  // A kind is known by its words up to the first number.
  const auto kind_of = [](const Change& change) {
    return change.notice.substr(0, change.notice.find_first_of("0123456789"));
  };
  for (const Change& change : more) {
    const auto same = std::ranges::find(changes, kind_of(change), kind_of);
    if (same == changes.end()) {
      changes.push_back(change);
    } else if (same->displacement < change.displacement) {
      *same = change;
    }
  }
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

std::optional<Change> mend_the_seam(FileRing& line) {
  const bool is_closed = line.front() == line.back();
  if (line.size() < (is_closed ? 5U : 4U)) return std::nullopt;
  const auto last = line.end() - (is_closed ? 2 : 1);
  const double gap = std::hypot(last->approximate_x() - line[0].approximate_x(),
                                last->approximate_y() - line[0].approximate_y());
  constexpr double rounding = 1e-4;
  if (!(gap <= rounding * extent_of(line).side())) return std::nullopt;
  const bool overshoots =
      orientation(line[0], line[1], last[-1]) * orientation(line[0], line[1], *last) < 0 &&
      orientation(last[-1], *last, line[0]) * orientation(last[-1], *last, line[1]) <= 0;
  if (is_closed && !overshoots) return std::nullopt;
  *last = line.front();
  line.erase(last + 1, line.end());
  return Change{gap, "an outline that misses its start by rounding was closed"};
}

bool lies_on_one_line(const FileRing& ring) {
  const auto other =
      std::ranges::find_if(ring, [&](const RationalPoint& point) { return point != ring.front(); });
  return other == ring.end() || std::ranges::all_of(ring, [&](const RationalPoint& point) {
           return orientation(ring.front(), *other, point) == 0;
         });
}

std::string share_text(double part, double whole) {
  const double percent = 100 * part / whole;
  return !(percent >= 0.1) ? "under 0.1%"
                           : fmt::format("{:.{}f}%", percent,
                                         percent < 10 || (percent > 99 && percent < 100) ? 1 : 0);
}

double area_of(const FileRings& rings) {
  double area = std::abs(signed_area(rings.front()));
  for (std::size_t i = 1; i < rings.size() && std::isfinite(area); ++i)
    area -= std::abs(signed_area(rings[i]));
  return area;
}

double area_of(const Polygon& polygon) {
  FileRings rings;
  for (std::size_t i = 0; i <= hole_count(polygon); ++i)
    rings.emplace_back(ring_of(polygon, i).begin(), ring_of(polygon, i).end());
  return area_of(rings);
}

bool holds(const FileRings& rings, const RationalPoint& point) {
  const auto takes_it_away = [&](const FileRing& hole) {
    return encloses(hole, point, /*on_boundary=*/false);
  };
  return encloses(rings.front(), point) &&
         std::none_of(rings.begin() + 1, rings.end(), takes_it_away);
}

}  // namespace coopguard
