#include "formats/degrees.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "formats/features.hpp"
#include "formats/numbers.hpp"
#include "support/text.hpp"

namespace coopguard {

namespace {

bool is_on_the_globe(const Extent& extent) {
  return extent.low[0] >= -180 && extent.high[0] <= 360 && extent.low[1] > -90 &&
         extent.high[1] < 90;
}

/// For a file that does not say. A plan in other units lies near its origin, or has round numbers.
bool looks_like_degrees(const Source& source, const Extent& extent) {
  const auto is_round = [](double number) {
    return std::abs(100 * number - std::round(100 * number)) < 1e-7;
  };
  const auto features = source.features();
  const Shapes* drawn = *std::ranges::find_if_not(features, &Shapes::empty);
  const FileRing& ring = drawn->front().rings.front();
  return extent.side() < 5 && std::hypot(extent.low[0], extent.low[1]) > 10 * extent.side() &&
         !std::ranges::all_of(ring, [&](const RationalPoint& point) {
           return is_round(point.approximate_x()) && is_round(point.approximate_y());
         });
}

const ReferenceSystem* system_of(const Source& source) {
  if (source.systems.contains("")) return &source.systems.at("");
  const std::vector<std::string> layers = layers_of(source);
  const auto found = layers.empty() ? source.systems.end() : source.systems.find(layers.front());
  return found == source.systems.end() ? nullptr : &found->second;
}

/// By the radii of curvature of WGS 84 in the middle of the extent, to four digits.
Projection projection_for(const Extent& extent) {
  constexpr double degree = std::numbers::pi / 180;
  constexpr double radius = 6378137;
  constexpr double squared_eccentricity = 0.00669438;
  const double latitude = degree * (extent.low[1] + extent.high[1]) / 2;
  const double bulge = 1 - squared_eccentricity * std::pow(std::sin(latitude), 2);
  const double east = degree * radius * std::cos(latitude) / std::sqrt(bulge);
  const double north = degree * radius * (1 - squared_eccentricity) / std::pow(bulge, 1.5);
  return {parse_point(fmt::format("{:.6f}", extent.low[0]), fmt::format("{:.6f}", extent.low[1])),
          parse_point(fmt::format("{:.3e}", 1 / east), fmt::format("{:.3e}", 1 / north))};
}

void check_lengths_in_degrees(Source& source, const Extent& extent) {
  const ReadOptions& options = source.options;
  for (const auto& [flag, amount] : {std::pair{"--wall-width", options.wall_width},
                                     {"--close-gaps", options.close_gaps},
                                     {"--min-hole", options.min_hole},
                                     {"--clearance", options.clearance},
                                     {"--simplify", options.simplify}}) {
    if (!amount) continue;
    const bool is_area = flag == std::string_view("--min-hole");
    const std::string what =
        fmt::format("{} {} is in {}degrees", flag, *amount, is_area ? "square " : "");
    if (*amount > (is_area ? extent.area() : extent.side()))
      throw InputError(what + ", and so larger than the polygon; with --metres it is in metres");
    source.notices.push_back(
        what + ", which are longer to the north than to the east; with --metres it is in metres");
  }
}

}  // namespace

void settle_reference_system(Source& source, std::string_view format,
                             std::vector<RationalPoint>& points) {
  const ReferenceSystem* system = system_of(source);
  const bool is_gis = format == "geojson" || format == "wkt" || format == "wkb" ||
                      format == "csv" || format == "shapefile" || format == "geopackage" ||
                      format.empty();
  if (system != nullptr) source.pose.crs = system->name;
  const bool may_be_degrees = system != nullptr ? system->is_in_degrees : is_gis;
  const Extent extent = may_be_degrees ? extent_of(source) : Extent{};
  if (!may_be_degrees || !is_on_the_globe(extent)) {
    if (source.options.metres)
      throw InputError(
          "--metres is for longitude and latitude, and this file has other coordinates");
    return;
  }
  const Projection projection = projection_for(extent);
  const RationalPoint& scale = projection.degrees_a_metre;
  if (!source.options.metres) {
    if (system == nullptr && !looks_like_degrees(source, extent)) return;
    source.pose.x_scale = std::clamp(scale.approximate_y() / scale.approximate_x(), 0.001, 1.0);
    source.notices.emplace_back(
        "its points are taken as degrees of longitude and latitude; --metres gives lengths in "
        "metres");
    return check_lengths_in_degrees(source, extent);
  }

  source.pose.projection = projection;
  for (RationalPoint& point : points) point = projection.to_metres(point);
  for (Shapes* features : source.features()) {
    for (Shape& shape : *features) {
      for (Change& change : shape.changes) change.displacement /= scale.approximate_y();
      for (FileRing& ring : shape.rings) {
        for (RationalPoint& point : ring) point = projection.to_metres(point);
      }
    }
  }
  const double spread = (extent.high[1] - extent.low[1]) * std::numbers::pi / 360 *
                        std::abs(std::tan(extent.high[1] * std::numbers::pi / 180));
  source.notices.push_back(fmt::format(
      "lengths are in metres, true to {:.1f}%; guards stay in degrees", 0.1 + 100 * spread));
}

}  // namespace coopguard
