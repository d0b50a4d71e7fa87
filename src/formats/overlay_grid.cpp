#include "formats/overlay_grid.hpp"

#include <fmt/format.h>

#include "coopguard/support/input_error.hpp"
#include "formats/grid_fit.hpp"
#include "geometry/box_index.hpp"

namespace coopguard {

OverlayGrid::OverlayGrid(const std::vector<const Shape*>& shapes, std::string_view flag) {
  if (!has_overlays())
    throw InputError(
        fmt::format("{} needs GEOS, and this program was built without it: install libgeos-dev, "
                    "and build again",
                    flag));
  FileRings all;
  for (const Shape* shape : shapes) all.insert(all.end(), shape->rings.begin(), shape->rings.end());
  GridFit fit = fit_to_grid(all, overlay_steps);
  Coordinate span = 1;
  for (std::size_t ring = 0; ring < all.size(); ++ring) {
    const Point high = Box::of(ring_of(fit.polygon, ring)).high;
    span = std::max({span, high.x, high.y});
  }
  Coordinate scale = 1;
  while (10 * scale * span <= overlay_steps) scale *= 10;
  frame_ = fit.frame.refined(scale, {});

  std::size_t next = 0;
  for (const Shape* shape : shapes) {
    Polygon& polygon = polygons_.emplace_back();
    polygon.inners().resize(shape->rings.size() - 1);
    for (std::size_t ring = 0; ring < shape->rings.size(); ++ring) {
      for (const Point point : ring_of(fit.polygon, next))
        ring_of(polygon, ring).push_back({point.x * scale, point.y * scale});
      ++next;
    }
  }
}

Shapes OverlayGrid::shapes_of(const std::vector<Polygon>& polygons) const {
  Shapes shapes;
  for (const Polygon& polygon : polygons) {
    FileRings& rings = shapes.emplace_back().rings;
    for (std::size_t ring = 0; ring <= hole_count(polygon); ++ring) {
      FileRing& points = rings.emplace_back();
      for (const Point point : ring_of(polygon, ring)) points.push_back(frame_.to_file(point));
    }
  }
  return shapes;
}

}  // namespace coopguard
