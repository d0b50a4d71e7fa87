#pragma once

#include <optional>
#include <vector>

#include "coopguard/geometry/number.hpp"

namespace coopguard::devices {

/// A region, by the even-odd rule, with its boundary.
using Zone = std::vector<std::vector<RationalPoint>>;

/// What is asked of guards that are real devices; see docs/devices.md. Points and lengths are on
/// the grid. By default it is what the paper asks.
struct Requirements {
  std::optional<Rational> sight = {};
  std::optional<Rational> link = {};
  std::optional<Rational> cover = {};  ///< Without it all, or with a budget whatever can be had.
  std::optional<std::size_t> budget = {};
  std::vector<RationalPoint> fixed =
      {};  ///< Distinct. They may stand anywhere, and are never lost.
  std::vector<Zone> forbidden = {};
  Rational margin = 0;
  bool on_walls = false;
  bool survives_a_loss = false;

  Rational least_share() const { return cover.value_or(budget ? 0 : 1); }

  /// On another grid, whose unit is 1 / scale of this one's.
  template <class Map>
  Requirements mapped(Map map, const Rational& scale) const {
    Requirements other = *this;
    for (std::optional<Rational>* length : {&other.sight, &other.link}) {
      if (*length) **length *= scale;
    }
    other.margin *= scale;
    for (RationalPoint& point : other.fixed) point = map(point);
    for (Zone& zone : other.forbidden) {
      for (std::vector<RationalPoint>& ring : zone) {
        for (RationalPoint& point : ring) point = map(point);
      }
    }
    return other;
  }
};

}  // namespace coopguard::devices
