#include "library/judging.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <set>

#include "coopguard/formats/points.hpp"
#include "guarding/devices/judge.hpp"
#include "library/floor_data.hpp"
#include "support/text.hpp"

namespace coopguard {

devices::Requirements requirements_of(const PolygonFile& file, const VerifyOptions& options,
                                      const Context& context) {
  const auto exact = [](const std::optional<Amount>& amount, const Rational& unit) {
    return amount ? std::optional(x_of(parse_point(amount->text, "0")) / unit) : std::nullopt;
  };
  const Rational unit = x_of(file.frame.cell());
  devices::Requirements asked{.sight = exact(options.sight, unit),
                              .link = exact(options.link, unit),
                              .cover = exact(options.cover, 1),
                              .margin = exact(options.margin, unit).value_or(0),
                              .on_walls = options.mount == Mount::walls,
                              .survives_a_loss = options.survive > 0};
  // Beyond any polygon's size a length makes no difference, and floating point could not hold it.
  const Rational longest = 4 * max_coordinate;
  asked.margin = std::min(asked.margin, longest);
  for (std::optional<Rational>* length : {&asked.sight, &asked.link}) {
    if (*length > longest) length->reset();
  }

  std::vector<RationalPoint> fixed = options.fixed.points;
  for (const std::string& path : options.fixed.files)
    std::ranges::copy(parse_file(path, parse_guards).points, std::back_inserter(fixed));
  std::set<RationalPoint> distinct;
  for (const RationalPoint& given : fixed) {
    const RationalPoint point = point_in(file, given, "--fixed", context);
    if (distinct.insert(point).second) asked.fixed.push_back(point);
  }
  if (options.forbid.empty()) return asked;
  for (const FileRings& rings : read_regions(options.forbid)) {
    devices::Zone& zone = asked.forbidden.emplace_back();
    for (const FileRing& ring : rings) zone.push_back(to_grid(file.frame, ring));
  }
  return asked;
}

std::vector<RationalPoint> with_fixed(std::vector<RationalPoint> guards,
                                      const devices::Requirements& asked) {
  const std::set<RationalPoint> given(guards.begin(), guards.end());
  std::ranges::copy_if(asked.fixed, std::back_inserter(guards),
                       [&](const RationalPoint& fixed) { return !given.contains(fixed); });
  return guards;
}

Verdict judge(const PolygonFile& file, std::span<const RationalPoint> guards,
              const std::optional<devices::Requirements>& asked) {
  return asked ? devices::judge({file.gallery.index(), *asked}, guards)
               : devices::verify_with_share(file.gallery, guards);
}

std::optional<UnchangedFloor> judge_unchanged(
    const PolygonFile& file, std::span<const RationalPoint> guards,
    const std::optional<devices::Requirements>& asked) try {
  if (!file.unchanged) return std::nullopt;
  const PolygonFile before = file.unchanged();
  const auto moved = [&](const RationalPoint& point) {
    return before.frame.to_grid(file.frame.to_file(point));
  };
  const Polygon& polygon = file.gallery.polygon();
  if (vertex_count(polygon) == vertex_count(before.gallery.polygon()) &&
      std::ranges::equal(polygon.outer(), before.gallery.polygon().outer(),
                         [&](Point own, Point other) { return moved(own) == other; }))
    return std::nullopt;
  std::vector<RationalPoint> there;
  std::ranges::transform(guards, std::back_inserter(there), moved);
  const Rational scale = x_of(file.frame.cell()) / x_of(before.frame.cell());
  return UnchangedFloor{to_file(
      before.frame,
      judge(before, there, asked ? std::optional(asked->mapped(moved, scale)) : std::nullopt))};
} catch (const InputError& error) {
  return UnchangedFloor{std::nullopt, error.what()};
}

}  // namespace coopguard
