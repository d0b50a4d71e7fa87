#include "formats/polygon_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "coopguard/geometry/validity.hpp"
#include "formats/choice.hpp"
#include "formats/degrees.hpp"
#include "formats/features.hpp"
#include "formats/floor.hpp"
#include "formats/grid_fit.hpp"
#include "formats/numbers.hpp"
#include "formats/overlap.hpp"
#include "formats/readers/detect.hpp"
#include "formats/readers/formats.hpp"
#include "formats/walls.hpp"
#include "geometry/box_index.hpp"
#include "geometry/repair/separate.hpp"
#include "geometry/repair/simplify.hpp"
#include "support/stopwatch.hpp"
#include "support/text.hpp"

namespace coopguard {
namespace {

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

PolygonFile on_its_grid(const Shape& shape, const std::string& which, bool may_be_repaired) {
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
    for (const auto& [displacement, notice] : shape.changes)
      note_change(file, displacement, notice);
    return file;
  } catch (const InvalidPolygon& invalid) {
    const auto in_file_units = [&](const RationalPoint& point) {
      return to_short_text(fit.frame.to_file(point));
    };
    throw InputError(fmt::format("invalid polygon{}{}: {}{}", which,
                                 fit.displacement ? " once rounded to 2^53 steps" : "",
                                 describe(invalid.defect(), in_file_units),
                                 may_be_repaired ? "; --repair may mend it" : ""));
  }
}

void apply_tolerance(PolygonFile& file, double tolerance) {
  const double unit = file.frame.cell().approximate_x();
  const std::size_t before = vertex_count(file.gallery.polygon());
  Simplified simple = simplify(file.gallery.polygon(), tolerance / unit);
  const std::size_t after = vertex_count(simple.polygon);
  const Box box = Box::of(file.gallery.polygon().outer());
  const double size =
      unit * static_cast<double>(std::max(box.high.x - box.low.x, box.high.y - box.low.y));
  if (tolerance > size / 2)
    file.notices.push_back(fmt::format(
        "--simplify is in the file's units, and {} is {} the polygon, which spans {:.3g}",
        tolerance, tolerance > size ? "larger than" : "over half of", size));
  if (after == before) return;
  const double area = area_of(file.gallery.polygon());
  const double lost = area - area_of(simple.polygon);
  file.gallery = Gallery(std::move(simple.polygon));
  note_change(
      file, simple.displacement * unit,
      fmt::format("simplified from {} to {} vertices, within {:.3g}{}", before, after,
                  simple.displacement * unit,
                  lost > 0 ? ", which drops " + share_text(lost, area) + " of the area" : ""));
}

const Format& detect_and_decode(std::string& bytes, const std::string& asked,
                                const std::string& path) {
  const std::string_view known = asked.empty() ? detect_binary_format(bytes) : asked;
  if (known.empty() || format_named(known).is_text) bytes = decode_text(std::move(bytes));
  if (trim(bytes).empty()) throw InputError("the file is empty");
  return format_named(known.empty() ? detect_text_format(bytes, path) : known);
}

/// The chosen polygon, after the steps that were asked for but simplifying.
PolygonFile floor_of(const Shapes& shapes, std::size_t chosen, const ReadRequest& options) {
  const std::string which =
      shapes.size() == 1 ? "" : fmt::format(" {} of {}", chosen + 1, shapes.size());
  const auto checked = [&](const Shape& shape) {
    PolygonFile file = on_its_grid(shape, which, !options.repair);
    if ((options.select.empty() || options.repair) && !options.obstacles && !file.displacement)
      require_no_overlap(shapes, chosen, file.gallery, file.frame);
    return file;
  };
  const auto speckless = [&](Shape shape) {
    return without_specks(std::move(shape), options.min_hole.value_or(0));
  };
  const bool has_clearance = options.clearance.value_or(0) > 0;
  if (!options.repair && !options.obstacles && !has_clearance)
    return options.min_hole ? checked(speckless(shapes[chosen])) : checked(shapes[chosen]);

  Shape floor = shapes[chosen];
  bool is_sound = true;
  try {
    // If its rings had to be moved, its multipolygon has not been checked.
    is_sound = !checked(floor).displacement || floor.group == 0 || !options.repair;
  } catch (const InputError&) {
    if (!options.repair) throw;
    is_sound = false;
  }
  if (!is_sound) floor = repaired(shapes, chosen, options);
  if (options.obstacles) floor = without_obstacles(std::move(floor), shapes, chosen, options);
  floor = speckless(std::move(floor));
  // Simplifying comes last, and must not eat into the clearance.
  if (has_clearance)
    floor = with_clearance(std::move(floor), *options.clearance + options.simplify.value_or(0),
                           options);
  return on_its_grid(floor, which, /*may_be_repaired=*/false);
}

/// Turns the features into the polygons to choose from.
void settle_polygons(Source& source, std::string_view format) {
  const ReadOptions& options = source.options;
  if (options.walls && options.join) throw InputError("--walls and --join exclude each other");
  if (options.close_gaps && !options.walls && !options.join)
    throw InputError("--close-gaps needs --walls or --join");
  options.walls ? enclose_spaces(source) : settle_lines(source, format);
  if (options.join) join_polygons(source);
  note_what_was_passed_over(source);
}

PolygonFile chosen_floor(Source& source, const ReadRequest& options) {
  const Shapes& shapes = source.shapes;
  const Choice choice = choose(shapes, options);
  const std::size_t index = choice.index;
  source.notices.push_back(notice_of_scrap(source, choice, options));
  PolygonFile file = floor_of(shapes, index, options);
  source.notices.push_back(notice_of_choice(shapes, choice, options));
  if (!source.is_raster && !options.obstacles && !options.walls)
    source.notices.push_back(notice_of_obstacles(shapes, index, file.gallery, file.frame));
  if (options.select.empty() && options.hints.empty())
    source.notices.push_back(notice_of_edge(shapes, index));
  if (options.simplify) apply_tolerance(file, *options.simplify);
  if (options.simplify || options.clearance || options.min_hole) {
    ReadRequest plain = options;
    plain.simplify = plain.clearance = plain.min_hole = std::nullopt;
    file.unchanged = [given = std::make_shared<const Shapes>(shapes), index, plain,
                      pose = source.pose] {
      PolygonFile unchanged = floor_of(*given, index, plain);
      unchanged.frame.set_pose(pose);
      return unchanged;
    };
  }

  for (const Shape& shape : shapes)
    file.listings.push_back(
        {shape.name, point_count(shape.rings), shape.rings.size() - 1, area_of(shape.rings)});
  file.selected = index;
  file.has_used_the_start = options.start && holds(shapes[index].rings, options.hints.front());
  return file;
}

/// The polygon that the options choose of all that a reader has found.
PolygonFile polygon_in(Source& source, std::string_view format, const ReadExtras& extras) {
  ReadRequest options{source.options,
                      source.options.start ? std::vector{*source.options.start} : extras.guards};
  std::vector<std::string> names = property_names(source);
  std::optional<std::map<std::string, std::size_t>> counts;
  if (!extras.count_by.empty()) counts = count_by(source, extras.count_by);
  if (counts && extras.on_counted) extras.on_counted(*counts);
  const bool shows_more = source.is_drawing || source.is_raster || source.shapes.size() != 1 ||
                          options.walls || options.simplify || options.clearance ||
                          options.min_hole || options.repair;
  auto backdrop = shows_more ? std::make_shared<const Backdrop>(Backdrop::of(source)) : nullptr;

  filter_features(source, format);
  settle_reference_system(source, format, options.hints);
  const std::string advice = advice_on_layers(source);
  PolygonFile file = [&] {
    try {
      settle_polygons(source, format);
      return chosen_floor(source, options);
    } catch (const InputError& error) {
      const bool may_be_walls =
          source.is_drawing && !options.walls &&
          std::string_view(error.what()).find("--walls") == std::string_view::npos;
      throw InputError(fmt::format("{}{}{}{}", error.what(),
                                   may_be_walls ? "; --walls takes all that is drawn as walls" : "",
                                   advice.empty() ? "" : "; ", advice));
    }
  }();
  source.notices.push_back(advice);
  std::erase(source.notices, "");
  file.notices.insert(file.notices.begin(), source.notices.begin(), source.notices.end());

  file.frame.set_pose(source.pose);
  file.options = source.options;
  file.options.format = format;
  file.options.select = source.shapes.size() > 1 ? std::to_string(file.selected + 1) : "";
  file.companions = source.companions;
  file.property_names = std::move(names);
  file.counts = std::move(counts);
  file.is_drawing = source.is_drawing;
  file.backdrop = std::move(backdrop);
  return file;
}

}  // namespace

PolygonFile parse_polygon(std::string bytes, const ReadOptions& options, const std::string& path,
                          const ReadExtras& extras) {
  const Format& format = detect_and_decode(bytes, options.format, path);
  Source source{bytes, path, options};
  format.read(source);
  PolygonFile file = polygon_in(source, format.name, extras);
  file.path = path;
  return file;
}

PolygonFile read_polygon_file(const std::string& path, const ReadOptions& options,
                              const ReadExtras& extras) {
  const Stopwatch stopwatch;
  PolygonFile file = parse_file(
      path,
      [&](std::string bytes) { return parse_polygon(std::move(bytes), options, path, extras); },
      read_bytes);
  file.read_seconds = stopwatch.seconds();
  return file;
}

std::vector<FileRings> read_regions(const std::string& path) {
  const auto regions_in = [&](std::string bytes) {
    const Format& format = detect_and_decode(bytes, "", path);
    Source source{bytes, path, {}};
    format.read(source);
    settle_lines(source, format.name);
    std::vector<FileRings> regions;
    for (Shape& shape : source.shapes) regions.push_back(std::move(shape.rings));
    return regions;
  };
  return parse_file(path, regions_in, read_bytes);
}

PolygonFile polygon_from(FileRings rings, const ReadOptions& options) {
  if (rings.empty() || std::ranges::any_of(rings, &FileRing::empty))
    throw InputError("a ring has no vertices");
  Source source{.text = {}, .options = options};
  add_shape(source.shapes, {std::move(rings)});
  return polygon_in(source, "", {});
}

}  // namespace coopguard
