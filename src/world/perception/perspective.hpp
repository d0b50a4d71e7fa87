#pragma once

#include <optional>
#include <vector>

#include "coopguard/geometry/look.hpp"
#include "coopguard/model/proximity_view.hpp"
#include "coopguard/model/view.hpp"
#include "world/hidden.hpp"

namespace coopguard {

/// A look in the order of proximity perception. It turns points into bearings, and numbers back
/// into points.
class Perspective {
 public:
  /// Unless the eye is on the boundary, the order starts toward `origin`, or else in the x
  /// direction.
  Perspective(RationalPoint eye, Look look, const std::optional<RationalPoint>& origin);

  std::size_t vertex_count() const { return look_.vertices.size(); }
  Point vertex(std::size_t number) const { return look_.vertices[number].point; }

  /// Of a visible point.
  Bearing bearing(const RationalPoint& point) const;

  /// Without its marks. If `points` is given, it gets the point of each sighting.
  Panorama panorama(std::vector<Crowd> crowds, std::vector<RationalPoint>* points = nullptr) const;

 private:
  bool in_first_half(const RationalPoint& point) const;
  bool on_one_ray(const RationalPoint& a, const RationalPoint& b) const;
  bool precedes(const RationalPoint& a, const RationalPoint& b) const;

  RationalPoint eye_;
  RationalPoint origin_;
  Look look_;
};

}  // namespace coopguard
