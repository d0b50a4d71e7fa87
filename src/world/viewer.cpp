#include "world/viewer.hpp"

#include "geometry/visibility/ray_walk.hpp"
#include "support/parallel.hpp"

namespace coopguard {

namespace {

/// Whether so many triangles meet there that a walk had better start at its other end.
bool is_hub(const Mesh& mesh, const LocatedPoint& location) {
  int triangles = 0;
  return find_on_rim(mesh, location, [&](HalfEdge /*edge*/) { return ++triangles > 16; }) != none;
}

}  // namespace

bool Viewer::sees(const LocatedPoint& eye, const LocatedPoint& target) {
  if (eye.point == target.point) return true;
  if ((last_line_.eye == eye.point && last_line_.target == target.point) ||
      (last_line_.eye == target.point && last_line_.target == eye.point))
    return last_line_.clear;
  const auto walk = [&] {
    const Triangulation& triangulation = index_.triangulation;
    return is_hub(triangulation.mesh(), eye) ? coopguard::sees(triangulation, target, eye.point)
                                             : coopguard::sees(triangulation, eye, target.point);
  };
  // In a small round the triangles on the way are likelier to be in the processor's cache than the
  // slot is.
  const bool remembers = parallel::is_in_loop() && eye.kind == LocatedPoint::Kind::on_vertex &&
                         target.kind == eye.kind;

  last_line_ = {eye.point, target.point,
                remembers ? lines_.is_clear(eye.vertex_key(), target.vertex_key(), walk) : walk()};
  return last_line_.clear;
}

const Sight& Viewer::sight(const LocatedPoint& eye) {
  if (!has_sight_from(eye)) {
    index_.expansion().look(eye, {}, sight_);
    sight_from_ = eye.point;
    has_beams_ = false;
  }
  return sight_;
}

std::span<const Beam> Viewer::beams(const LocatedPoint& eye) {
  if (!has_sight_from(eye) || !has_beams_) {
    index_.expansion().illuminate(eye, {}, sight_, beams_);
    sight_from_ = eye.point;
    has_beams_ = true;
  }
  return beams_;
}

const Look& Viewer::look(const LocatedPoint& eye, const LookLimits& limits) {
  if (limits == LookLimits{}) {
    sight(eye);
  } else {
    index_.expansion().look(eye, limits, sight_);
    sight_from_.reset();
  }
  to_look(index_.triangulation, eye, sight_, look_);
  return look_;
}

Outline Viewer::visibility_polygon(const LocatedPoint& eye) {
  return to_outline(index_.triangulation, eye, sight(eye));
}

}  // namespace coopguard
