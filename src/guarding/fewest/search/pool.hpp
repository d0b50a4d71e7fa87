#pragma once

#include <cstdint>
#include <set>
#include <utility>
#include <vector>

#include "guarding/fewest/search/region.hpp"
#include "guarding/fewest/viewpoint.hpp"

namespace coopguard::fewest {

/// Distinct points in a region, numbered as they are added. It finds those that a viewpoint sees.
class Pool {
 public:
  Pool(const Triangulation& triangulation, const Region& region, std::uint32_t first_number)
      : triangulation_(triangulation),
        region_(region),
        first_(first_number),
        residents_(region.size()) {}

  /// One past the last number.
  std::uint32_t end() const { return first_ + static_cast<std::uint32_t>(locations_.size()); }
  const LocatedPoint& operator[](std::uint32_t number) const { return locations_[number - first_]; }

  /// Returns whether the point is new.
  bool add(const LocatedPoint& location) {
    if (!points_.insert(location.point).second) return false;
    for_each_triangle_at(triangulation_.mesh(), location, [&](TriangleId triangle) {
      if (const std::uint32_t place = region_.number_of(triangle); place != none)
        residents_[place].push_back({location.point.floor(), end()});
    });
    locations_.push_back(location);
    is_on_grid_ = is_on_grid_ && location.point.on_grid();
    return true;
  }

  /// Appends those that the beam holds, unless they were found since the last forget().
  void find(const RationalPoint& eye, const Beam& beam, std::vector<std::uint32_t>& found) {
    const std::uint32_t place = region_.number_of(beam.triangle);
    if (place == none) return;
    const auto add = [&](std::uint32_t number) {
      if (std::exchange(found_in_[number], search_) != search_) found.push_back(number);
    };
    if (beam.is_whole() || !is_on_grid_ || !eye.on_grid()) {
      for (const Resident& resident : residents_[place]) {
        if (beam.holds(triangulation_, eye, (*this)[resident.number].point)) add(resident.number);
      }
      return;
    }
    // The same test, in the loop that the search spends most in.
    const Point right = triangulation_.point(beam.right) - eye.floor();
    const Point left = triangulation_.point(beam.left) - eye.floor();
    for (const auto& [point, number] : residents_[place]) {
      const Point offset = point - eye.floor();
      if ((detail::cross(right, offset) | detail::cross(offset, left)) >= 0) add(number);
    }
  }

  void forget() {
    found_in_.resize(end());
    ++search_;
  }

  std::vector<std::uint32_t> seen_from(const Viewpoint& viewpoint) {
    std::vector<std::uint32_t> found;
    forget();
    for (const Beam& beam : viewpoint.beams) find(viewpoint.location.point, beam, found);
    return found;
  }

 private:
  struct Resident {
    Point floor;
    std::uint32_t number;
  };

  const Triangulation& triangulation_;
  const Region& region_;
  std::uint32_t first_;
  std::vector<LocatedPoint> locations_;
  std::set<RationalPoint> points_;
  bool is_on_grid_ = true;
  std::vector<std::vector<Resident>> residents_;  ///< For each triangle of the region.
  std::vector<std::uint32_t> found_in_;
  std::uint32_t search_ = 0;
};

}  // namespace coopguard::fewest
