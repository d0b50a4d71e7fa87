#include "formats/polygon_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "coopguard/geometry/validity.hpp"
#include "formats/grid_fit.hpp"
#include "formats/numbers.hpp"
#include "formats/overlap.hpp"
#include "formats/readers/formats.hpp"
#include "formats/readers/ros.hpp"
#include "geometry/repair/separate.hpp"
#include "geometry/repair/simplify.hpp"
#include "support/text.hpp"

namespace coopguard {
namespace {

/// Which of a file's polygons is taken, and why.
struct Choice {
  std::size_t index;
  std::string why;
};

Choice choose(const Shapes& shapes, const std::vector<Listing>& listings,
              const ReadOptions& options) {
  if (!options.select.empty()) {
    for (std::size_t i = 0; i < shapes.size(); ++i) {
      if (options.select == std::to_string(i + 1)) return {i, ""};
    }
    const auto named = std::ranges::count(listings, options.select, &Listing::name);
    if (named != 1) {
      throw InputError(fmt::format(
          "--select: {} is not the number, from 1 to {}, or the name of just one polygon",
          excerpt(options.select), shapes.size()));
    }
    return {static_cast<std::size_t>(std::ranges::find(listings, options.select, &Listing::name) -
                                     listings.begin()),
            ""};
  }
  if (shapes.size() == 1) return {0, ""};

  std::vector<std::pair<std::ptrdiff_t, double>> merits;
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    const auto held = std::ranges::count_if(
        options.hints, [&](const RationalPoint& hint) { return holds(shapes[i].rings, hint); });
    merits.emplace_back(held, held > 0 ? -listings[i].area : listings[i].area);
  }
  const auto best = std::ranges::max_element(merits);
  return {static_cast<std::size_t>(best - merits.begin()),
          best->first == 0
              ? "the largest"
              : "which holds " +
                    (options.hints.size() == 1 ? to_text(options.hints.front()) : "the guards")};
}

void note_change(PolygonFile& file, double displacement, std::string notice) {
  file.displacement = file.displacement.value_or(0) + displacement;
  file.notices.push_back(std::move(notice));
}

/// Rings may touch in points, as GIS tools allow. Rounding can turn such a touch into a crossing.
bool may_be_a_touch(const Defect& defect, bool rounded) {
  return defect.kind == Defect::Kind::repeated_vertex ||
         defect.kind == Defect::Kind::vertex_on_wall ||
         (rounded && defect.kind == Defect::Kind::crossing_walls);
}

PolygonFile validated(const GridFit& fit) {
  try {
    return {Gallery(fit.polygon), fit.frame};
  } catch (const InvalidPolygon& invalid) {
    if (!may_be_a_touch(invalid.defect(), fit.displacement.has_value())) throw;
  }
  Separated parted = separate_rings(fit.polygon, fit.displacement ? 2 : 0);
  PolygonFile file{Gallery(std::move(parted.polygon)),
                   fit.frame.refined(parted.scale, parted.shift)};
  const double displacement = parted.displacement * fit.frame.cell().approximate_x();
  note_change(
      file, displacement,
      fmt::format(
          "its rings touch, so they were parted by moving {} of its vertices, by at most {:.3g}",
          parted.vertices_moved, displacement));
  return file;
}

PolygonFile on_its_grid(const Shape& shape, const std::string& which) {
  const GridFit fit = fit_to_grid(shape.rings);
  try {
    PolygonFile file = validated(fit);
    if (fit.displacement) {
      note_change(
          file, *fit.displacement,
          fmt::format(
              "its points share no grid of 2^53 steps, so they were rounded, by at most {:.3g}",
              *fit.displacement));
    }
    if (shape.displacement > 0) note_change(file, shape.displacement, shape.notice);
    return file;
  } catch (const InvalidPolygon& invalid) {
    const auto in_file_units = [&](const RationalPoint& point) {
      return to_short_text(fit.frame.to_file(point));
    };
    throw InputError(fmt::format("invalid polygon{}{}: {}", which,
                                 fit.displacement ? " once rounded to 2^53 steps" : "",
                                 describe(invalid.defect(), in_file_units)));
  }
}

void apply_tolerance(PolygonFile& file, double tolerance) {
  const double unit = file.frame.cell().approximate_x();
  const std::size_t before = vertex_count(file.gallery.polygon());
  Simplified simple = simplify(file.gallery.polygon(), tolerance / unit);
  const std::size_t after = vertex_count(simple.polygon);
  file.simplify = tolerance;
  if (after == before) return;
  file.gallery = Gallery(std::move(simple.polygon));
  note_change(file, simple.displacement * unit,
              fmt::format("simplified from {} to {} vertices, within {:.3g}", before, after,
                          simple.displacement * unit));
}

}  // namespace

PolygonFile parse_polygon(std::string_view text, const ReadOptions& options,
                          const std::string& path) {
  if (trim(text).empty()) throw InputError("the file is empty");
  const Format& format =
      options.format.empty() ? detect_format(text, path) : format_named(options.format);
  const Shapes shapes = format.read(text, path);
  if (shapes.empty()) throw InputError(fmt::format("read as {}, it holds no polygon", format.name));

  std::vector<Listing> listings;
  listings.reserve(shapes.size());
  for (const Shape& shape : shapes)
    listings.push_back(
        {shape.name, point_count(shape.rings), shape.rings.size() - 1, area_of(shape.rings)});
  const auto [index, why] = choose(shapes, listings, options);

  PolygonFile file = on_its_grid(
      shapes[index], shapes.size() == 1 ? "" : fmt::format(" {} of {}", index + 1, shapes.size()));
  if (options.select.empty() && !file.displacement)
    require_no_overlap(shapes, index, file.gallery, file.frame);
  if (!why.empty()) {
    const std::string& name = listings[index].name;
    file.notices.insert(
        file.notices.begin(),
        fmt::format("taking polygon {} of {}{}, {}; --select takes another", index + 1,
                    shapes.size(), name.empty() ? "" : " (" + excerpt(name) + ")", why));
  }
  if (options.simplify) apply_tolerance(file, *options.simplify);
  file.format = format.name;
  if (format.name == "ros") file.companion = RosMap(text).image_beside(path);
  file.listings = std::move(listings);
  file.selected = index;
  return file;
}

PolygonFile read_polygon(const std::string& path, const ReadOptions& options) {
  return parse_file(path,
                    [&](std::string_view text) { return parse_polygon(text, options, path); });
}

}  // namespace coopguard
