#include "formats/walls.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/features.hpp"
#include "formats/overlay_grid.hpp"
#include "support/text.hpp"

namespace coopguard {

namespace {

/// The width of a line that has none, as a share of the drawing's size.
constexpr double hairline = 1e-4;

std::vector<const Shape*> members_of(std::initializer_list<const Shapes*> lists) {
  std::vector<const Shape*> members;
  for (const Shapes* shapes : lists) {
    for (const Shape& shape : *shapes) members.push_back(&shape);
  }
  return members;
}

void replace_polygons(Source& source, Shapes parts, const std::vector<const Shape*>& members,
                      const Change& change) {
  std::vector<Change> changes;
  for (const Shape* member : members) merge_changes(changes, member->changes);
  changes.push_back(change);
  std::vector<std::pair<double, Shape>> by_area;
  for (Shape& part : parts) by_area.emplace_back(area_of(part.rings), std::move(part));
  std::ranges::stable_sort(by_area, std::greater{}, [](const auto& pair) { return pair.first; });
  source.shapes.clear();
  for (auto& [area, part] : by_area) source.shapes.emplace_back(std::move(part)).changes = changes;
}

/// What some walls leave free, within a frame far round them.
struct Spaces {
  Polygon outside;
  std::vector<Polygon> enclosed;

  Spaces(const Area& frame, const Area& walls) : enclosed(frame.minus(walls).polygons()) {
    // The polygons are in order of their least corner, and the frame has the least of all.
    outside = std::move(enclosed.at(0));
    enclosed.erase(enclosed.begin());
  }
};

/// A disc that wide cannot come in from outside. Openings between rooms stay open.
std::vector<Polygon> enclosed_by(const Area& walls, Coordinate reach, double gap, double thinnest) {
  const Area frame(Ring{{-reach, -reach},
                        {overlay_steps + reach, -reach},
                        {overlay_steps + reach, overlay_steps + reach},
                        {-reach, overlay_steps + reach}});
  if (gap == 0) return Spaces(frame, walls).enclosed;
  // It grows back a little farther, into the walls, so that no sliver is left along them.
  const Area outside = Area(Spaces(frame, walls.grown(gap / 2)).outside)
                           .grown(gap / 2 + std::min(gap / 100, thinnest / 2));
  return frame.minus(outside).minus(walls).polygons();
}

}  // namespace

void enclose_spaces(Source& source) {
  const ReadOptions& options = source.options;
  if (source.is_raster)
    throw InputError("--walls is for drawings; a map's free space is its floor already");
  const std::vector<const Shape*> members =
      members_of({&source.shapes, &source.closed_lines, &source.open_lines});
  const OverlayGrid grid(members, "--walls");
  const double size = extent_of(source).side();

  std::vector<Area> pieces;
  double thinnest = size;
  double widest = 0;
  for (std::size_t i = 0; i < members.size(); ++i) {
    const Shape& shape = *members[i];
    const Polygon& polygon = grid.polygons()[i];
    if (shape.is_filled) pieces.emplace_back(polygon);
    if (shape.is_filled && !shape.stroke_width) continue;
    const double asked = options.wall_width.value_or(shape.stroke_width.value_or(0));
    const double width = asked > 1e-8 * size ? asked : hairline * size;
    thinnest = std::min(thinnest, width);
    widest = std::max(widest, width);
    const bool is_closed = i < members.size() - source.open_lines.size();
    for (std::size_t ring = 0; ring <= hole_count(polygon); ++ring)
      pieces.push_back(Area::along(ring_of(polygon, ring), is_closed, grid.steps(width / 2)));
  }
  const double gap = grid.steps(options.close_gaps.value_or(0));
  const auto reach = static_cast<Coordinate>(4 * (gap + grid.steps(widest))) + 16;
  Shapes spaces = grid.shapes_of(
      enclosed_by(Area::unrounded_union(std::move(pieces)), reach, gap, grid.steps(thinnest)));
  // Where walls nearly meet, they leave specks.
  std::erase_if(spaces, [&](const Shape& space) {
    return area_of(space.rings) < hairline * hairline * size * size;
  });
  if (spaces.empty()) {
    throw InputError(
        options.close_gaps
            ? fmt::format(
                  "the walls enclose nothing, even with --close-gaps {}; the drawing spans {:.3g}",
                  *options.close_gaps, size)
            : fmt::format("the walls enclose nothing; --close-gaps LENGTH shuts narrower openings "
                          "to the outside, and the drawing spans {:.3g}",
                          size));
  }
  replace_polygons(source, std::move(spaces), members,
                   {grid.step(), fmt::format("it is the space between {}, taken as walls",
                                             counted(members.size(), "feature"))});
  source.closed_lines.clear();
  source.open_lines.clear();
}

void join_polygons(Source& source) {
  const std::vector<const Shape*> members = members_of({&source.shapes});
  const OverlayGrid grid(members, "--join");
  const double crack = source.options.close_gaps.value_or(0);
  std::vector<Area> parts;
  for (const Polygon& polygon : grid.polygons())
    parts.push_back(crack > 0 ? Area(polygon).grown(grid.steps(crack / 2)) : Area(polygon));
  std::vector<Polygon> united = Area(std::move(parts)).polygons();
  if (crack > 0) {
    for (const Polygon& grown : std::exchange(united, {}))
      std::ranges::move(Area::within(grown, grid.steps(crack / 2)), std::back_inserter(united));
  }
  if (united.empty()) throw InputError("--join: the polygons have no area");
  replace_polygons(
      source, grid.shapes_of(united), members,
      {grid.step() + crack / 2, fmt::format("joined {} into {}", counted(members.size(), "polygon"),
                                            with_commas(united.size()))});
}

}  // namespace coopguard
