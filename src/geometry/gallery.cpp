#include "coopguard/geometry/gallery.hpp"

#include <stdexcept>
#include <utility>

#include "geometry/chart.hpp"
#include "geometry/ray_walk.hpp"

namespace coopguard {
namespace {

Place place_of_eye(const detail::Chart& chart, const RationalPoint& eye) {
  std::optional<Place> place = chart.locator.locate(eye);
  if (!place) throw std::invalid_argument("the eye is outside the polygon");
  return std::move(*place);
}

/// Valid until the thread's next look, which reuses its memory.
const Sight& sight_from(const detail::Chart& chart, const Place& eye, const LookLimits& limits) {
  thread_local Sight sight;
  chart.expansion.look(eye, limits, sight);
  return sight;
}

}  // namespace

Gallery::Gallery(Polygon polygon) : chart_(std::make_shared<detail::Chart>(std::move(polygon))) {}

const Polygon& Gallery::polygon() const { return chart_->polygon; }

std::vector<std::array<Point, 3>> Gallery::triangles() const {
  const Triangulation& triangulation = chart_->triangulation;
  std::vector<std::array<Point, 3>> corners;
  corners.reserve(triangulation.mesh().triangle_count());
  for (HalfEdge edge = 0; edge < triangulation.mesh().edge_count(); edge += 3) {
    corners.push_back(
        {triangulation.tail(edge), triangulation.tail(edge + 1), triangulation.tail(edge + 2)});
  }
  return corners;
}

bool Gallery::contains(const RationalPoint& point) const {
  return chart_->locator.locate(point).has_value();
}

bool Gallery::sees(const RationalPoint& eye, const RationalPoint& target) const {
  return coopguard::sees(chart_->triangulation, place_of_eye(*chart_, eye), target);
}

Look Gallery::look(const RationalPoint& eye, const LookLimits& limits) const {
  const Place place = place_of_eye(*chart_, eye);
  const Sight& sight = sight_from(*chart_, place, limits);
  Look result;
  to_look(chart_->triangulation, place, sight, result);
  return result;
}

Outline Gallery::visibility_polygon(const RationalPoint& eye) const {
  const Place place = place_of_eye(*chart_, eye);
  return to_outline(chart_->triangulation, place, sight_from(*chart_, place, {}));
}

}  // namespace coopguard
