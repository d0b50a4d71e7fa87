#include "formats/floor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "formats/choice.hpp"
#include "formats/grid_fit.hpp"
#include "formats/overlay.hpp"
#include "geometry/box_index.hpp"
#include "support/text.hpp"

namespace coopguard {

std::vector<std::size_t> possible_obstacles(const Shapes& shapes, std::size_t chosen) {
  const Extent extent = extent_of(shapes[chosen].rings.front());
  const double area = std::abs(signed_area(shapes[chosen].rings.front()));
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    const FileRing& outer = shapes[i].rings.front();
    if (i != chosen && std::abs(signed_area(outer)) < area && extent.meets(extent_of(outer)))
      found.push_back(i);
  }
  return found;
}

Shape without_specks(Shape floor, double least_area) {
  // A hole of just that area stays, however its area is rounded.
  const auto kept = std::remove_if(
      floor.rings.begin() + 1, floor.rings.end(),
      [&](const FileRing& hole) { return std::abs(signed_area(hole)) < least_area * (1 - 1e-7); });
  const auto dropped = static_cast<std::size_t>(floor.rings.end() - kept);
  if (dropped > 0)
    floor.changes.push_back(
        {0, fmt::format("dropped {} of its {}, with an area below {}", with_commas(dropped),
                        counted(floor.rings.size() - 1, "hole"), least_area)});
  floor.rings.erase(kept, floor.rings.end());
  return floor;
}

#ifndef COOPGUARD_HAS_GEOS

namespace {

[[noreturn]] void refuse_without_geos(std::string_view flag) {
  throw InputError(fmt::format(
      "{} needs GEOS, and this program was built without it: install libgeos-dev, and build again",
      flag));
}

}  // namespace

Shape repaired(const Shapes& /*shapes*/, std::size_t /*chosen*/, const ReadRequest& /*options*/) {
  refuse_without_geos("--repair");
}
Shape without_obstacles(Shape /*floor*/, const Shapes& /*shapes*/, std::size_t /*chosen*/,
                        const ReadRequest& /*options*/) {
  refuse_without_geos("--obstacles");
}
Shape with_clearance(Shape /*floor*/, double /*length*/, const ReadRequest& /*options*/) {
  refuse_without_geos("--clearance");
}

#else

namespace {

/// Some shapes on one grid that is as fine as an overlay allows.
class OverlayGrid {
 public:
  explicit OverlayGrid(const std::vector<const Shape*>& shapes) {
    FileRings all;
    for (const Shape* shape : shapes)
      all.insert(all.end(), shape->rings.begin(), shape->rings.end());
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

  const std::vector<Polygon>& polygons() const { return polygons_; }
  double step() const { return frame_.cell().approximate_x(); }

  /// Replaces the floor by the area, or by one part of it.
  void replace(Shape& floor, const Area& area, Change change, const ReadRequest& options) const {
    Shapes parts;
    for (const Polygon& polygon : area.polygons()) {
      FileRings& rings = parts.emplace_back().rings;
      for (std::size_t ring = 0; ring <= hole_count(polygon); ++ring) {
        FileRing& points = rings.emplace_back();
        for (const Point point : ring_of(polygon, ring)) points.push_back(frame_.to_file(point));
      }
    }
    if (parts.empty())
      throw InputError(change.notice + ", and no floor is left; lengths are in the file's units");
    const Choice choice = choose_by_hints(parts, options.hints);
    if (parts.size() > 1)
      change.notice += fmt::format("; of its {} parts, taking {}; --start takes another",
                                   with_commas(parts.size()), choice.why);
    change.displacement += step();
    floor.rings = std::move(parts[choice.index].rings);
    floor.changes.push_back(std::move(change));
  }

 private:
  Frame frame_;
  std::vector<Polygon> polygons_;
};

}  // namespace

Shape repaired(const Shapes& shapes, std::size_t chosen, const ReadRequest& options) {
  Shape floor = shapes[chosen];
  std::vector<const Shape*> members{&floor};
  for (const Shape& shape : shapes) {
    if (!options.obstacles && &shape != &shapes[chosen] && shape.group != 0 &&
        shape.group == floor.group)
      members.push_back(&shape);
  }
  const OverlayGrid grid(members);
  std::vector<Area> merged;
  std::vector<Area> others;
  for (const Polygon& polygon : grid.polygons())
    (merged.empty() ? merged : others).emplace_back(polygon);
  for (std::size_t i = 0; i < merged.size(); ++i) {
    const auto adjoining = std::ranges::partition(
        others, [&](const Area& other) { return !merged[i].adjoins(other); });
    std::ranges::move(adjoining, std::back_inserter(merged));
    others.erase(adjoining.begin(), others.end());
  }
  const std::string with = merged.size() > 1
                               ? fmt::format(", and merged with {} of its multipolygon",
                                             counted(merged.size() - 1, "member"))
                               : "";
  grid.replace(floor, Area(std::move(merged)),
               {0, "it was repaired, by an overlay of its rings" + with}, options);
  return floor;
}

Shape without_obstacles(Shape floor, const Shapes& shapes, std::size_t chosen,
                        const ReadRequest& options) {
  std::vector<const Shape*> involved{&floor};
  for (const std::size_t other : possible_obstacles(shapes, chosen))
    involved.push_back(&shapes[other]);
  const OverlayGrid grid(involved);
  const Area whole(grid.polygons().front());
  std::vector<Area> obstacles(grid.polygons().begin() + 1, grid.polygons().end());
  whole.keep_overlapping(obstacles);
  if (obstacles.empty()) return floor;
  Change change{
      0, fmt::format("made obstacles of {} within it", counted(obstacles.size(), "other polygon"))};
  for (std::size_t i = 1; i < involved.size(); ++i) {
    for (const Change& own : involved[i]->changes)
      change.displacement = std::max(change.displacement, own.displacement);
  }
  if (change.displacement > 0)
    change.notice +=
        fmt::format(", whose curves were flattened to within {:.3g}", change.displacement);
  grid.replace(floor, whole.minus(Area(std::move(obstacles))), std::move(change), options);
  return floor;
}

Shape with_clearance(Shape floor, double length, const ReadRequest& options) {
  const OverlayGrid grid({&floor});
  const Polygon& polygon = grid.polygons().front();
  const double steps = std::min(length / grid.step(), static_cast<double>(overlay_steps));
  std::vector<Area> holes;
  for (const Ring& hole : polygon.inners()) holes.push_back(Area(hole).grown(steps));
  grid.replace(floor, Area(polygon.outer()).grown(-steps).minus(Area(std::move(holes))),
               {length, fmt::format("its walls were moved inward by {:.6g}", length)}, options);
  return floor;
}

#endif

}  // namespace coopguard
