#include "formats/floor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "formats/choice.hpp"
#include "formats/overlay_grid.hpp"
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

namespace {

/// Replaces the floor by the area, or by one part of it.
void replace(Shape& floor, const OverlayGrid& grid, const std::vector<Polygon>& area, Change change,
             const ReadRequest& options) {
  Shapes parts = grid.shapes_of(area);
  if (parts.empty())
    throw InputError(change.notice + ", and no floor is left; lengths are in the file's units");
  const Choice choice = choose_by_hints(parts, options.hints);
  const double before = area_of(floor.rings);
  if (const double lost = before - area_of(parts[choice.index].rings); lost > 1e-9 * before)
    change.notice += fmt::format(", which drops {} of the area", share_text(lost, before));
  if (parts.size() > 1)
    change.notice += fmt::format(
        "; of its {} parts, taking {}, and not the {} of the floor that the others have; --start "
        "takes another",
        with_commas(parts.size()), choice.why, share_of_others(parts, choice.index));
  change.displacement += grid.step();
  floor.rings = std::move(parts[choice.index].rings);
  floor.changes.push_back(std::move(change));
}

}  // namespace

Shape repaired(const Shapes& shapes, std::size_t chosen, const ReadRequest& options) {
  Shape floor = shapes[chosen];
  std::vector<const Shape*> members{&floor};
  for (const Shape& shape : shapes) {
    if (!options.obstacles && &shape != &shapes[chosen] && shape.group != 0 &&
        shape.group == floor.group)
      members.push_back(&shape);
  }
  const OverlayGrid grid(members, "--repair");
  std::vector<Area> merged =
      Area::adjoining_the_first(std::vector<Area>(grid.polygons().begin(), grid.polygons().end()));
  const std::string with = merged.size() > 1
                               ? fmt::format(", and merged with {} of its multipolygon",
                                             counted(merged.size() - 1, "member"))
                               : "";
  replace(floor, grid, Area(std::move(merged)).polygons(),
          {0, "it was repaired, by an overlay of its rings" + with}, options);
  return floor;
}

Shape without_obstacles(Shape floor, const Shapes& shapes, std::size_t chosen,
                        const ReadRequest& options) {
  std::vector<const Shape*> involved{&floor};
  for (const std::size_t other : possible_obstacles(shapes, chosen))
    involved.push_back(&shapes[other]);
  const OverlayGrid grid(involved, "--obstacles");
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
  replace(floor, grid, whole.minus(Area(std::move(obstacles))).polygons(), std::move(change),
          options);
  return floor;
}

Shape with_clearance(Shape floor, double length, const ReadRequest& options) {
  const OverlayGrid grid({&floor}, "--clearance");
  replace(floor, grid, Area::within(grid.polygons().front(), grid.steps(length)),
          {length, fmt::format("its walls were moved inward by {:.6g}", length)}, options);
  return floor;
}

}  // namespace coopguard
