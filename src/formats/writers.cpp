#include "formats/writers.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <optional>
#include <vector>

#include "formats/numbers.hpp"
#include "geometry/rings.hpp"
#include "support/text.hpp"

namespace coopguard {
namespace {

constexpr std::array<std::string_view, 5> polygon_kinds{".wkt", ".geojson", ".csv", ".pol",
                                                        ".json"};
constexpr auto guards_kinds = std::span(polygon_kinds).first<3>();

std::optional<std::string_view> find_kind(const std::string& path,
                                          std::span<const std::string_view> kinds) {
  const std::string extension = std::filesystem::path(path).extension();
  const auto kind = std::ranges::find_if(
      kinds, [&](std::string_view known) { return equal_ignoring_case(extension, known); });
  return kind == kinds.end() ? std::nullopt : std::optional(*kind);
}

void require_kind(const std::string& path, std::span<const std::string_view> kinds) {
  if (path == "-" || find_kind(path, kinds)) return;
  throw InputError(fmt::format("cannot tell what to write to {}: its name must end in one of {}",
                               path, fmt::join(kinds, " ")));
}

/// How a format sets out rings. In the patterns {0} and {1} are x and y, and {2} is the ring's
/// number.
struct Notation {
  std::string_view point;
  std::string_view between_points;
  bool closed;
};

/// Writes the points of rings in a file's units.
class RingWriter {
 public:
  RingWriter(const Polygon& polygon, const Frame& frame) : polygon_(polygon), frame_(frame) {}

  bool rounded() const { return rounded_; }

  /// GeoJSON, CG:SHOP and AGPLIB want the interior on the left.
  std::vector<std::string> rings(const Notation& notation, bool oriented,
                                 bool as_fractions = false) {
    std::vector<std::string> texts;
    for (std::size_t index = 0; index <= hole_count(polygon_); ++index) {
      Ring ring = ring_of(polygon_, index);
      if (oriented && is_counterclockwise(ring) != (index == 0))
        std::reverse(ring.begin() + 1, ring.end());
      if (notation.closed) ring.push_back(ring.front());
      std::string& text = texts.emplace_back();
      for (const Point vertex : ring) {
        const RationalPoint point = frame_.to_file(vertex);
        auto [x, y] = as_fractions ? to_fractions(point) : to_decimals(point, rounded_);
        for (std::string* number : {&x, &y})
          *number += as_fractions && number->find('/') == number->npos ? "/1" : "";
        if (!text.empty()) text += notation.between_points;
        fmt::format_to(std::back_inserter(text), fmt::runtime(notation.point), x, y, index);
      }
    }
    return texts;
  }

 private:
  const Polygon& polygon_;
  const Frame& frame_;
  bool rounded_ = false;
};

/// CG:SHOP's tools make file names of it.
std::string instance_name(const std::string& path) {
  std::string name = std::filesystem::path(path).stem();
  if (name.ends_with(".instance")) name.erase(name.rfind('.'));
  std::ranges::replace_if(
      name, [](unsigned char letter) { return std::isalnum(letter) == 0 && letter != '-'; }, '_');
  return name;
}

/// GeoJSON is in degrees, unless it has this member.
std::string crs_member(const Frame& frame) {
  if (frame.pose().crs.empty()) return "";
  const nlohmann::json crs{{"type", "name"}, {"properties", {{"name", frame.pose().crs}}}};
  return R"("crs": )" + crs.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + ", ";
}

std::string text_of(const std::string& path, const Polygon& polygon, const Frame& frame,
                    RingWriter& writer) {
  const std::string_view kind = find_kind(path, polygon_kinds).value_or(".wkt");
  if (kind == ".wkt")
    return fmt::format("POLYGON (({}))",
                       fmt::join(writer.rings({"{0} {1}", ", ", true}, false), "), ("));
  if (kind == ".csv")
    return fmt::format("ring,x,y\n{}",
                       fmt::join(writer.rings({"{2},{0},{1}", "\n", false}, false), "\n"));
  if (kind == ".geojson") {
    return fmt::format(
        R"({{"type": "Feature", {}"properties": {{}}, "geometry": {{"type": "Polygon", "coordinates": [[{}]]}}}})",
        crs_member(frame), fmt::join(writer.rings({"[{0}, {1}]", ", ", true}, true), "], ["));
  }
  if (kind == ".json") {
    std::vector<std::string> rings = writer.rings({R"({{"x": {0}, "y": {1}}})", ", ", false}, true);
    for (std::string& ring : rings) ring = fmt::format("[{}]", ring);
    return fmt::format(
        R"({{"type": "CGSHOP2023_Instance", "name": "{}", "n": {}, "outer_boundary": {}, "holes": [{}]}})",
        instance_name(path), vertex_count(polygon), rings.front(),
        fmt::join(rings.begin() + 1, rings.end(), ", "));
  }
  std::vector<std::string> rings = writer.rings({"{0} {1}", " ", false}, true, true);
  for (std::size_t i = 0; i < rings.size(); ++i)
    rings[i] = fmt::format("{} {}", ring_of(polygon, i).size(), rings[i]);
  if (hole_count(polygon) > 0) rings.insert(rings.begin() + 1, std::to_string(hole_count(polygon)));
  return fmt::format("{}", fmt::join(rings, "\n"));
}

}  // namespace

void require_polygon_name(const std::string& path) { require_kind(path, polygon_kinds); }
void require_guards_name(const std::string& path) { require_kind(path, guards_kinds); }
bool is_guards_name(const std::string& path) { return find_kind(path, guards_kinds).has_value(); }

Written polygon_text(const std::string& path, const Polygon& polygon, const Frame& frame) {
  const Frame used = find_kind(path, polygon_kinds) == ".geojson" ? frame : frame.unprojected();
  RingWriter writer(polygon, used);
  std::string text = text_of(path, polygon, used, writer) + "\n";
  return {std::move(text), writer.rounded()};
}

std::string to_wkt(const Polygon& polygon) {
  return std::string(trim(polygon_text("-", polygon).text));
}

Written guards_text(const std::string& path, std::span<const RationalPoint> guards,
                    const Frame& frame, bool are_numbered) {
  // A guard that is rounded may leave the polygon, so where there is room its fractions go beside
  // it.
  const std::string_view kind = find_kind(path, guards_kinds).value_or(".wkt");
  std::vector<std::string> items;
  bool any_rounded = false;
  const bool is_turned = frame.pose().yaw != 0;
  for (const RationalPoint& guard : guards) {
    const RationalPoint point = frame.to_file(guard);
    bool rounded = false;
    const auto [x, y] = to_decimals(point, rounded);
    const auto [exact_x, exact_y] = to_fractions(point);
    any_rounded = any_rounded || rounded;
    const std::string world =
        is_turned ? fmt::format(",{}", fmt::join(frame.pose().to_world(point), ",")) : "";
    if (kind == ".wkt") {
      items.push_back(fmt::format("({} {})", x, y));
    } else if (kind == ".csv") {
      items.push_back(fmt::format("{},{}{}{}{}", x, y,
                                  are_numbered ? fmt::format(",{}", items.size()) : "", world,
                                  rounded ? fmt::format(",({} {})", exact_x, exact_y) : ""));
    } else {
      std::string more = rounded ? fmt::format(R"(, "exact": ["{}", "{}"])", exact_x, exact_y) : "";
      if (is_turned) more += fmt::format(R"(, "world": [{}])", world.substr(1));
      items.push_back(fmt::format(
          R"({{"type": "Feature", "properties": {{"guard": {}{}}}, "geometry": {{"type": "Point", "coordinates": [{}, {}]}}}})",
          items.size(), more, x, y));
    }
  }
  if (kind == ".wkt")
    return {fmt::format("MULTIPOINT ({})\n", fmt::join(items, ", ")), any_rounded};
  if (kind == ".geojson")
    return {fmt::format("{{\"type\": \"FeatureCollection\", {}\"features\": [\n{}\n]}}\n",
                        crs_member(frame), fmt::join(items, ",\n"))};
  for (std::string& row : items) row += any_rounded && !row.ends_with(')') ? "," : "";
  return {fmt::format("x,y{}{}{}\n{}\n", are_numbered ? ",guard" : "",
                      is_turned ? ",world_x,world_y" : "", any_rounded ? ",exact" : "",
                      fmt::join(items, "\n"))};
}

}  // namespace coopguard
