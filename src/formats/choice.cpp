#include "formats/choice.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "coopguard/geometry/number.hpp"
#include "formats/features.hpp"
#include "formats/floor.hpp"
#include "formats/numbers.hpp"
#include "support/text.hpp"

namespace coopguard {
namespace {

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

std::string notice_of_scrap(const Source& source, const Choice& choice,
                            const ReadRequest& options) {
  if (!source.is_drawing || !options.select.empty()) return "";
  const FileRings& rings = source.shapes[choice.index].rings;
  const double own = extent_of(rings.front()).area();
  const double all = extent_of(source).area();
  const bool is_small = own < all / 10;
  if (options.walls) {
    return is_small
               ? fmt::format(
                     "the enclosed space spans only {} of the drawing; --close-gaps shuts openings "
                     "to the outside, and --where leaves out filled shapes that are no walls",
                     share_text(own, all))
               : "";
  }
  const bool is_chosen =
      !options.where.empty() || std::ranges::any_of(options.hints, [&](const RationalPoint& hint) {
        return holds(rings, hint);
      });
  if (!is_chosen && is_small) {
    throw InputError(
        fmt::format("it is unclear what the floor is, as its largest polygon spans {} of the "
                    "drawing; --walls takes the "
                    "space that all lines enclose, and --select {} that polygon",
                    share_text(own, all), choice.index + 1));
  }
  const double outline = std::abs(signed_area(rings.front()));
  if (!(area_of(rings) < outline / 3)) return "";
  return fmt::format(
      "it fills only {} of its outline, as masonry would; --walls takes the space that it encloses",
      share_text(area_of(rings), outline));
}

std::string notice_of_choice(const Shapes& shapes, const Choice& choice,
                             const ReadOptions& options) {
  if (choice.why.empty()) return "";
  const std::string& name = shapes[choice.index].name;
  return fmt::format("taking {} {} of {}{}, {}; --select takes another. {}",
                     options.walls ? "enclosed space" : "polygon", choice.index + 1, shapes.size(),
                     name.empty() ? "" : " (" + excerpt(name) + ")", choice.why,
                     "The others have " + share_of_others(shapes, choice.index) + " of the area");
}

std::string share_of_others(const Shapes& shapes, std::size_t chosen) {
  double all = 0;
  for (const Shape& shape : shapes) all += area_of(shape.rings);
  return share_text(all - area_of(shapes[chosen].rings), all);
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
