#include <fmt/format.h>

#include <cmath>
#include <filesystem>

#include "families/families.hpp"
#include "formats/numbers.hpp"
#include "library/caller.hpp"
#include "library/floor_data.hpp"
#include "options/option.hpp"
#include "results/scene.hpp"
#include "results/stored_json.hpp"
#include "results/stored_options.hpp"

namespace coopguard {

namespace {

/// A vertex no farther from the point than reading moved the boundary.
std::optional<Point> vertex_near(const PolygonFile& file, const RationalPoint& point) {
  if (!file.displacement) return std::nullopt;
  const double reach = *file.displacement / file.frame.cell().approximate_x() + 2;
  const Polygon& polygon = file.gallery.polygon();
  for (std::size_t ring = 0; ring <= hole_count(polygon); ++ring) {
    for (const Point vertex : ring_of(polygon, ring)) {
      const Point gap = vertex - point.floor();
      if (std::hypot(static_cast<double>(gap.x), static_cast<double>(gap.y)) <= reach)
        return vertex;
    }
  }
  return std::nullopt;
}

}  // namespace

Floor checked_floor(PolygonFile file) {
  if (file.options.start && !file.has_used_the_start)
    point_in(file, *file.options.start, "--start", {});
  return detail::FloorData::wrap(std::move(file));
}

Floor::Floor(Ring outer, std::vector<Ring> holes, const ReadOptions& options) {
  require_valid(options);
  holes.insert(holes.begin(), std::move(outer));
  *this = checked_floor(polygon_from(std::move(holes), options));
}

std::size_t Floor::vertex_count() const {
  return coopguard::vertex_count(data_->gallery.polygon());
}

std::size_t Floor::hole_count() const { return coopguard::hole_count(data_->gallery.polygon()); }

std::vector<Floor::Ring> Floor::rings() const {
  std::vector<Ring> rings;
  for (std::size_t i = 0; i <= hole_count(); ++i) {
    const auto& ring = ring_of(data_->gallery.polygon(), i);
    rings.push_back(to_file(data_->frame, Ring(ring.begin(), ring.end())));
  }
  return rings;
}

bool Floor::is_exact() const { return !data_->displacement; }

const std::vector<std::string>& Floor::notices() const { return data_->notices; }

Floor read_polygon(const std::string& path, const ReadOptions& options) {
  return read_with(path, options, {});
}

Floor read_with(const std::string& path, const ReadOptions& options, const ReadExtras& extras) {
  require_valid(options);
  return checked_floor(read_polygon_file(path, options, extras));
}

Floor read_for(const GuardsFile& guards, const std::string& path, const ReadOptions& options) {
  const bool is_same_file =
      std::filesystem::path(guards.source).filename() == std::filesystem::path(path).filename();
  ReadOptions reading = is_same_file ? guards.options : ReadOptions();
  if (options.start) reading.select.clear();
  overlay(reading, options);
  ReadExtras extras;
  for (std::size_t i = 0; i < guards.points.size(); i += 1 + guards.points.size() / 16)
    extras.guards.push_back(guards.points[i]);
  if (!is_same_file || !guards.older_polygon || !flags_of(options).empty())
    return read_with(path, reading, extras);

  // Readers are corrected from time to time, which must not change the verdict on an older result.
  PolygonFile stored = *guards.older_polygon;
  std::string how = "differently";
  try {
    Floor floor = read_with(path, reading, extras);
    if (floor.rings() == detail::FloorData::wrap(stored).rings()) return floor;
  } catch (const InputError& error) {
    if (std::error_code unknown; !std::filesystem::is_regular_file(path, unknown)) throw;
    how = fmt::format("not at all ({})", error.what());
  }
  stored.path = path;
  stored.notices = {
      fmt::format("the result is of an older coopguard, and this one reads the file {}; checking "
                  "the polygon that the result holds",
                  how)};
  return detail::FloorData::wrap(std::move(stored));
}

Floor floor_in_text(std::string text, const ReadOptions& options) {
  require_valid(options);
  return checked_floor(parse_polygon(std::move(text), options));
}

Floor stored_floor(std::string_view text) {
  const JsonDocument document = parse_stored(text, floor_format);
  const JsonValue root = document.root();
  PolygonFile file = stored_polygon(root);
  file.options = options_in<ReadOptions>(root);
  file.path = root.at("options").at("polygon").text();
  if (root.at("polygon").at("exact").text() != "true")
    file.displacement = parse_amount(root.at("polygon").at("displacement").text(), "length");
  return detail::FloorData::wrap(std::move(file));
}

Polygon member_of(std::string_view family, const GenerateOptions& options) {
  require_valid(options);
  return generate(family, options.vertices, options.holes, options.seed, options.rooms);
}

Floor generate(std::string_view family, const GenerateOptions& options) {
  const Polygon polygon = member_of(family, options);
  std::vector<Floor::Ring> holes;
  for (const Ring& hole : polygon.inners()) holes.emplace_back(hole.begin(), hole.end());
  return Floor(Floor::Ring(polygon.outer().begin(), polygon.outer().end()), std::move(holes));
}

RationalPoint point_in(const PolygonFile& file, const RationalPoint& given, std::string_view flag,
                       const Context& context) {
  RationalPoint point = file.frame.to_grid(given);
  if (file.gallery.contains(point)) return point;
  // A point that was on the boundary, such as a vertex, may have been left just outside.
  if (const std::optional<Point> vertex = vertex_near(file, point)) {
    notify(
        context,
        fmt::format("{}: {} is just outside the polygon as it is used, so its vertex {} is taken",
                    flag, to_short_text(given), to_short_text(file.frame.to_file(*vertex))));
    return *vertex;
  }
  throw InputError(
      fmt::format("{}: {} is outside the polygon{}{}", flag, to_text(given),
                  file.displacement ? " as it is used" : "",
                  !file.is_drawing ? ""
                  : file.options.walls
                      ? "; if its room is open to the outside, --close-gaps shuts it"
                      : "; if it lies between walls, --walls takes the space that they enclose"));
}

std::vector<RationalPoint> to_file(const Frame& frame, std::vector<RationalPoint> points) {
  for (RationalPoint& point : points) point = frame.to_file(point);
  return points;
}

std::vector<RationalPoint> to_grid(const Frame& frame, std::span<const RationalPoint> points) {
  std::vector<RationalPoint> on_grid;
  on_grid.reserve(points.size());
  for (const RationalPoint& point : points) on_grid.push_back(frame.to_grid(point));
  return on_grid;
}

Verdict to_file(const Frame& frame, Verdict verdict) {
  if (verdict.unseen) verdict.unseen = frame.to_file(*verdict.unseen);
  for (Critical& loss : verdict.critical) {
    if (loss.unseen) loss.unseen = frame.to_file(*loss.unseen);
  }
  return verdict;
}

}  // namespace coopguard
