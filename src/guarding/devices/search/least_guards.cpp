#include "guarding/devices/search/least_guards.hpp"

#include <algorithm>

#include "guarding/devices/search/places.hpp"
#include "guarding/devices/share.hpp"

namespace coopguard::devices {

namespace {

std::size_t rounded_up(const Rational& number) {
  const Integer up = -detail::floor_quotient(-numerator(number), denominator(number));
  return std::clamp<Integer>(up, 0, Integer(1) << 62).convert_to<std::size_t>();
}

/// A guard sees at most a disc, and 355/113 is more than π.
std::size_t by_area(const Site& site) {
  if (!site.sight()) return 1;
  const Rational area(twice_the_area(site.index().triangulation), 2);
  return rounded_up(site.asked().least_share() * area /
                    (Rational(355, 113) * site.sight()->squared()));
}

/// Points of which no guard can see two, and no fixed one any.
std::size_t by_distant_points(const Site& site) {
  const Reach apart = Reach::of(2 * *site.asked().sight);
  Places places(site);
  std::vector<RationalPoint> points;
  for (const auto& some :
       {places.recesses(),
        places.spread(static_cast<std::size_t>(std::min(100 * places.cells(), 1e6)))}) {
    for (const LocatedPoint& place : some) points.push_back(place.point);
  }
  std::ranges::sort(points);
  std::vector<RationalPoint> taken;
  std::size_t behind = 0;
  for (const RationalPoint& point : points) {
    while (behind < taken.size() &&
           point.approximate_x() - taken[behind].approximate_x() > 2 * apart.length() + 4)
      ++behind;
    const auto is_near = [&](const RationalPoint& other) { return apart.spans(point, other); };
    const auto may_see = [&](const RationalPoint& fixed) {
      return site.sight()->spans(point, fixed);
    };
    if (std::ranges::none_of(std::span(taken).subspan(behind), is_near) &&
        std::ranges::none_of(site.asked().fixed, may_see))
      taken.push_back(point);
  }
  return site.asked().fixed.size() + taken.size() * (site.asked().survives_a_loss ? 2 : 1);
}

/// A chain of links must span the way between two fixed guards, or between those who see two
/// vertices.
std::size_t by_chains(const Site& site) {
  const Requirements& asked = site.asked();
  std::vector<std::pair<RationalPoint, Rational>> ends;
  for (const RationalPoint& fixed : asked.fixed) ends.emplace_back(fixed, 0);
  if (asked.sight && asked.least_share() == 1) {
    for (const Point vertex : site.index().polygon.outer()) ends.emplace_back(vertex, *asked.sight);
  }
  if (ends.empty()) return 1;
  const auto farthest_from = [&](const RationalPoint& point) {
    return *std::ranges::max_element(ends, {}, [&](const auto& end) {
      return norm(Rough::of(end.first) - Rough::of(point)) - rough(end.second);
    });
  };
  const auto [from, from_sight] = farthest_from(ends.front().first);
  const auto [to, to_sight] = farthest_from(from);
  const Rational squared = squared_distance(from, to, to);
  const auto is_enough = [&, slack = from_sight + to_sight](std::size_t links) {
    return (slack + *asked.link * links) * (slack + *asked.link * links) >= squared;
  };
  std::size_t too_few = 0;  // One more than a number of links that is not enough.
  for (std::size_t step = std::size_t{1} << 40U; step > 0; step /= 2) {
    if (!is_enough(too_few + step - 1)) too_few += step;
  }
  return too_few + 1;
}

}  // namespace

std::size_t least_guards(const Site& site, std::size_t for_any_guards) {
  const Requirements& asked = site.asked();
  const bool wants_all = asked.least_share() == 1;
  std::size_t least = std::max({std::size_t{1}, by_area(site), wants_all ? for_any_guards : 1,
                                asked.link ? by_chains(site) : 1});
  // Unless the fixed guards are all, one can be lost, and the rest must still do.
  if (asked.survives_a_loss && least > asked.fixed.size()) ++least;
  if (wants_all && asked.sight) least = std::max(least, by_distant_points(site));
  return std::max(least, asked.fixed.size());
}

}  // namespace coopguard::devices
