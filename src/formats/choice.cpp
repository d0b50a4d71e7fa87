#include "formats/choice.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <utility>

#include "coopguard/geometry/number.hpp"
#include "formats/floor.hpp"
#include "formats/nesting.hpp"
#include "formats/numbers.hpp"
#include "support/text.hpp"

namespace coopguard {
namespace {

/// OpenStreetMap lists several in one, as in "0;1". A feature that lacks it has the empty value.
std::vector<std::string_view> values_of(const Shape& shape, const std::string& key) {
  if (!shape.properties || !shape.properties->contains(key)) return {""};
  return split_at(shape.properties->at(key), ';');
}

void require_property(const Source& source, const std::string& key, std::string_view flag) {
  const std::vector<std::string> names = property_names(source);
  if (std::ranges::count(names, key) == 0)
    throw InputError(fmt::format(
        "{}: no feature has the property {}; they have {}", flag, excerpt(key),
        names.empty() ? "none"
                      : fmt::format("{:.400}", fmt::format("{}", fmt::join(names, ", ")))));
}

void apply_conditions(Source& source) {
  struct Condition {
    std::string key;
    bool is_negated;
    std::vector<std::string_view> values;
  };
  std::vector<Condition> conditions;
  for (const std::string_view text : split_at(source.options.where, ',')) {
    const std::size_t sign = text.find('=');
    if (sign == text.npos)
      throw InputError(fmt::format("--where: expected KEY=VALUE, found {}", excerpt(text)));
    const bool is_negated = text.substr(0, sign).ends_with('!');
    conditions.push_back({std::string(trim(text.substr(0, sign - (is_negated ? 1 : 0)))),
                          is_negated, split_at(text.substr(sign + 1), '|')});
    require_property(source, conditions.back().key, "--where");
  }
  const auto fails = [&](const Shape& shape) {
    return std::ranges::any_of(conditions, [&](const Condition& condition) {
      const std::vector<std::string_view> values = values_of(shape, condition.key);
      return (std::ranges::find_first_of(values, condition.values) == values.end()) !=
             condition.is_negated;
    });
  };
  const std::size_t before = source.shapes.size() + source.closed_lines.size();
  const std::size_t kept =
      before - std::erase_if(source.shapes, fails) - std::erase_if(source.closed_lines, fails);
  if (kept == 0)
    throw InputError("--where: no feature is like that; inspect --by KEY lists the values");
  source.notices.push_back(
      fmt::format("--where keeps {} of {}", with_commas(kept), counted(before, "feature")));
}

/// Some points within it, near its corners.
std::vector<RationalPoint> inner_points(const Shape& shape) {
  constexpr std::size_t tries = 8;
  const FileRing& ring = shape.rings.front();
  std::vector<RationalPoint> points;
  for (std::size_t i = 0; i < ring.size(); i += 1 + ring.size() / tries) {
    const RationalPoint& a = ring[i];
    const RationalPoint& b = ring[(i + 1) % ring.size()];
    const RationalPoint& c = ring[(i + 2) % ring.size()];
    if (orientation(a, b, c) == 0) continue;
    RationalPoint centre =
        make_point((x_of(a) + x_of(b) + x_of(c)) / 3, (y_of(a) + y_of(b) + y_of(c)) / 3);
    if (holds(shape.rings, centre)) points.push_back(std::move(centre));
  }
  return points;
}

}  // namespace

Choice choose_by_hints(const Shapes& shapes, std::span<const RationalPoint> hints) {
  if (shapes.size() == 1) return {0, ""};
  std::vector<std::pair<std::ptrdiff_t, double>> merits;
  for (const Shape& shape : shapes) {
    const auto held = std::ranges::count_if(
        hints, [&](const RationalPoint& hint) { return holds(shape.rings, hint); });
    merits.emplace_back(held, (held > 0 ? -1 : 1) * area_of(shape.rings));
  }
  const auto best = std::ranges::max_element(merits);
  return {static_cast<std::size_t>(best - merits.begin()),
          best->first == 0 ? "the largest"
                           : "the one that holds " +
                                 (hints.size() == 1 ? to_text(hints.front()) : "the guards")};
}

Choice choose(const Shapes& shapes, const ReadRequest& options) {
  if (options.select.empty()) return choose_by_hints(shapes, options.hints);
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    if (options.select == std::to_string(i + 1)) return {i, ""};
  }
  if (std::ranges::count(shapes, options.select, &Shape::name) != 1) {
    throw InputError(
        fmt::format("--select: {} is not the number, from 1 to {}, or the name of just one polygon",
                    excerpt(options.select), shapes.size()));
  }
  return {static_cast<std::size_t>(std::ranges::find(shapes, options.select, &Shape::name) -
                                   shapes.begin()),
          ""};
}

void settle_features(Source& source, std::string_view format) {
  if (!source.options.where.empty()) apply_conditions(source);
  const std::string lines = counted(source.closed_lines.size(), "closed line");
  if (!source.closed_lines.empty() && (source.shapes.empty() || source.options.closed_lines)) {
    FileRings rings;
    for (Shape& line : source.closed_lines) rings.push_back(std::move(line.rings.front()));
    std::ranges::move(nest_rings(std::move(rings)), std::back_inserter(source.shapes));
    source.notices.push_back(
        fmt::format("took {} as {}", lines, source.closed_lines.size() > 1 ? "rings" : "a ring"));
  } else if (!source.closed_lines.empty()) {
    source.notices.push_back(
        fmt::format("left out {}; --closed-lines takes such lines as rings", lines));
  }
  std::vector<std::string> others;
  for (const auto& [kind, count] : source.passed_over)
    others.push_back(fmt::format("{} ({})", kind, with_commas(count)));
  const std::string left_out =
      fmt::format("left out what is no polygon: {}", fmt::join(others, ", "));
  if (source.shapes.empty())
    throw InputError(fmt::format("read as {}, it holds no polygon{}", format,
                                 others.empty() ? "" : "; " + left_out));
  if (!others.empty()) source.notices.push_back(left_out);
  if (source.has_heights) source.notices.emplace_back("left out all ordinates but x and y");
}

std::map<std::string, std::size_t> count_by(const Source& source, const std::string& key) {
  require_property(source, key, "--by");
  std::map<std::string, std::size_t> counts;
  for (const Shapes* features : {&source.shapes, &source.closed_lines}) {
    for (const Shape& shape : *features) {
      for (const std::string_view value : values_of(shape, key)) ++counts[std::string(value)];
    }
  }
  return counts;
}

std::vector<std::string> property_names(const Source& source) {
  std::set<std::string> names;
  const Properties* last = nullptr;
  for (const Shapes* features : {&source.shapes, &source.closed_lines}) {
    for (const Shape& shape : *features) {
      if (!shape.properties ||
          std::exchange(last, shape.properties.get()) == shape.properties.get())
        continue;
      for (const auto& [name, value] : *last) names.insert(name);
    }
  }
  return {names.begin(), names.end()};
}

std::string notice_of_obstacles(const Shapes& shapes, std::size_t chosen, const Gallery& gallery,
                                const Frame& frame) {
  std::vector<std::size_t> within = possible_obstacles(shapes, chosen);
  std::erase_if(within, [&](std::size_t other) {
    return (shapes[other].group != 0 && shapes[other].group == shapes[chosen].group) ||
           std::ranges::none_of(inner_points(shapes[other]), [&](const RationalPoint& point) {
             return gallery.contains(frame.to_grid(point));
           });
  });
  if (within.empty()) return "";
  constexpr std::size_t most_named = 3;
  std::vector<std::string> named;
  for (const std::size_t other : std::span(within).first(std::min(most_named, within.size())))
    named.push_back(shapes[other].name.empty() ? fmt::format("number {}", other + 1)
                                               : excerpt(shapes[other].name));
  return fmt::format(
      "sight passes through {} within it ({}{}); --obstacles makes holes of such polygons",
      counted(within.size(), "other polygon"), fmt::join(named, ", "),
      within.size() > most_named ? ", ..." : "");
}

std::string notice_of_edge(const Shapes& shapes, std::size_t chosen) {
  if (!shapes[chosen].runs_along_the_edge) return "";
  const Shape& largest = *std::ranges::max_element(shapes, {}, [](const Shape& shape) {
    return shape.runs_along_the_edge ? 0 : area_of(shape.rings);
  });
  const std::string notice = "this region runs along the image's edge, so it may be the outside";
  if (largest.runs_along_the_edge) return notice;
  bool rounded = false;
  return fmt::format("{}; --start {} takes the largest that does not", notice,
                     fmt::join(to_decimals(largest.inner_point, rounded), ","));
}

}  // namespace coopguard
