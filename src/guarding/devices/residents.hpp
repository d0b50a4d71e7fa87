#pragma once

#include <cstdint>
#include <vector>

#include "geometry/visibility/gallery_index.hpp"

namespace coopguard::devices {

/// A look's beams, with those of the eye's own triangles. A thread needs its own.
struct Beams {
  Sight sight;
  std::vector<Beam> all;

  /// Returns false if it gave up, soon after `most`.
  bool look(const detail::GalleryIndex& index, const LocatedPoint& eye, const LookLimits& limits,
            std::size_t most = SIZE_MAX) {
    const bool is_whole = index.expansion().illuminate(eye, limits, sight, all, most);
    for_each_triangle_at(index.triangulation.mesh(), eye,
                         [&](TriangleId triangle) { all.push_back({triangle}); });
    return is_whole;
  }
};

/// Points of a polygon, numbered as they are added. It finds those that an eye sees.
class Residents {
 public:
  explicit Residents(const Triangulation& triangulation)
      : triangulation_(triangulation), on_(triangulation.mesh().triangle_count()) {}

  std::uint32_t size() const { return static_cast<std::uint32_t>(places_.size()); }
  const LocatedPoint& operator[](std::uint32_t number) const { return places_[number]; }

  void add(const LocatedPoint& place) {
    for_each_triangle_at(triangulation_.mesh(), place, [&](TriangleId triangle) {
      on_[triangle].push_back({place.point.floor(), size(), place.point.on_grid()});
    });
    places_.push_back(place);
  }

  /// One on an edge or a vertex may be visited more than once.
  template <class Visitor>
  void for_each_seen(const RationalPoint& eye, const Beams& beams, Visitor visit) const {
    for (const Beam& beam : beams.all) {
      if (on_[beam.triangle].empty()) continue;
      const bool is_quick = eye.on_grid() && !beam.is_whole();
      const Point right = is_quick ? triangulation_.point(beam.right) - eye.floor() : Point{};
      const Point left = is_quick ? triangulation_.point(beam.left) - eye.floor() : Point{};
      for (const auto& [point, number, on_grid] : on_[beam.triangle]) {
        const Point offset = point - eye.floor();
        if (is_quick && on_grid ? (detail::cross(right, offset) | detail::cross(offset, left)) >= 0
                                : beam.holds(triangulation_, eye, places_[number].point))
          visit(number);
      }
    }
  }

 private:
  struct Resident {
    Point floor;
    std::uint32_t number;
    bool on_grid;
  };

  const Triangulation& triangulation_;
  std::vector<LocatedPoint> places_;
  std::vector<std::vector<Resident>> on_;  ///< For each triangle.
};

}  // namespace coopguard::devices
