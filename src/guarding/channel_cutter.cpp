#include "guarding/channel_cutter.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "coopguard/geometry/number.hpp"

namespace coopguard {
namespace {

using Kind = Channel::Kind;

}  // namespace

ChannelCutter::ChannelCutter(const Triangulation& triangulation, unsigned coordinate_bits)
    : tiling_(triangulation),
      rings_(triangulation.boundary().ring_count()),
      coordinate_bits_(coordinate_bits),
      triangles_at_start_(tiling_.triangle_count()) {}

bool ChannelCutter::apart(VertexId a, VertexId b) {
  const RingId one = tiling_.ring(a);
  const RingId other = tiling_.ring(b);
  return !rings_.joined(one, other) && !(focus && focus->joined(one, other));
}

bool ChannelCutter::reaches_across(HalfEdge wall) {
  return !tiling_.is_pinned(triangle_of(wall)) &&
         apart(tiling_.mesh().origin(wall), tiling_.mesh().apex(wall));
}

bool ChannelCutter::try_quadrilateral(HalfEdge wall) {
  if (!reaches_across(wall)) return false;
  const HalfEdge base = tiling_.is_convex(next(wall)) ? next(wall) : previous(wall);
  if (!tiling_.is_convex(base)) return false;
  cut_out(Kind::quadrilateral, base);
  require_one_step(tiling_.mesh().origin(wall), tiling_.mesh().apex(wall));
  return true;
}

bool ChannelCutter::try_other_neighbours(HalfEdge wall) {
  if (!reaches_across(wall)) return false;
  const HalfEdge base = tiling_.make_convex(next(wall)) ? next(wall) : previous(wall);
  if (!tiling_.make_convex(base)) return false;
  cut_out(Kind::retiled, base);
  require_one_step(tiling_.mesh().origin(wall), tiling_.mesh().apex(wall));
  return true;
}

bool ChannelCutter::try_other_triangles(HalfEdge wall) {
  // The empty triangles on a wall are in a row, and each forms a convex quadrilateral with the
  // next. So flips reach them all: first to one end of the row, then to the other.
  for (const bool forward : {true, false}) {
    while (!try_other_neighbours(wall)) {
      const HalfEdge side = forward ? next(wall) : previous(wall);
      if (!tiling_.make_convex(side) || !tiling_.can_flip(side)) break;
      if (forward) wall = tiling_.mesh().twin(side);  // Where the flip puts it.
      tiling_.flip(side);
    }
    if (!tiling_.remains(triangle_of(wall))) return true;
  }
  return false;
}

bool ChannelCutter::try_aligned(HalfEdge corner) {
  return try_extension(corner, true, false) || try_extension(corner, false, false);
}

bool ChannelCutter::try_ears(HalfEdge corner) {
  return try_extension(corner, true, true) || try_extension(corner, false, true);
}

bool ChannelCutter::try_extension(HalfEdge& corner, bool arriving, bool new_point) {
  const Mesh& mesh = tiling_.mesh();
  const VertexId tip = mesh.origin(corner);
  const std::optional<Tiling::Shot> shot = tiling_.aim(corner, arriving);
  if (!shot || (shot->sleeve.exit != none) != new_point || !apart(tip, shot->target) ||
      !is_small(shot->point))
    return false;

  // On one side of the cut the corner is straight. On the other, both ends of the cut are convex.
  const HalfEdge outward = tiling_.fire(*shot);
  const HalfEdge straight_side = arriving ? outward : mesh.twin(outward);
  HalfEdge convex_side = mesh.twin(straight_side);
  tiling_.cut(outward);
  const HalfEdge straight_corner = arriving ? straight_side : tiling_.corner_after(straight_side);

  if (tiling_.can_clip(straight_corner) &&
      (new_point ? cut_out_an_ear(convex_side, tip) : cut_along(convex_side))) {
    tiling_.clip(straight_corner);
    require_one_step(tip, shot->target);
    return true;
  }
  tiling_.heal(straight_side, convex_side);
  const HalfEdge from_tip = arriving ? straight_side : convex_side;
  corner = new_point ? tiling_.unfire(from_tip) : tiling_.corner_at(from_tip);
  return false;
}

bool ChannelCutter::cut_along(HalfEdge cut) {
  const std::array<RationalPoint, 3> cover = tiling_.corners(cut);
  channels_.push_back({Kind::aligned, {cover[0], cover[1]}, cover});
  tiling_.pin(triangle_of(cut));
  return true;
}

bool ChannelCutter::cut_out_an_ear(HalfEdge& cut, VertexId tip) {
  for (const bool at_start : {true, false}) {
    const HalfEdge corner = at_start ? cut : tiling_.corner_after(cut);
    const Kind kind = tiling_.mesh().origin(corner) == tip ? Kind::corner_ear : Kind::wall_ear;
    if (!tiling_.can_clip(corner)) continue;
    const HalfEdge base = tiling_.clip(corner);
    cut = at_start ? previous(base) : next(base);
    if (!tiling_.make_convex(base)) continue;
    cut_out(kind, base);
    return true;
  }
  return false;
}

/// Two lines through vertices of the polygon always meet in such a point. A line through an earlier
/// new point might not, and the numbers would grow from channel to channel.
bool ChannelCutter::is_small(const RationalPoint& point) const {
  return msb(point.homogeneous().w) <= 2 * coordinate_bits_;
}

/// Removes the triangle of `base`. The one beyond `base` stays, and sees it as their union is
/// convex.
void ChannelCutter::cut_out(Kind kind, HalfEdge base) {
  if (!tiling_.is_convex(base) || tiling_.is_pinned(triangle_of(base)))
    throw std::logic_error("a channel has no cover");
  const HalfEdge beyond = tiling_.mesh().twin(base);
  const std::array<RationalPoint, 3> piece = tiling_.corners(base);
  channels_.push_back({kind, {piece.begin(), piece.end()}, tiling_.corners(beyond)});
  tiling_.pin(triangle_of(beyond));
  tiling_.remove(triangle_of(base));
}

/// With n + 2h - 2 triangles, one hole and one triangle fewer is one vertex more.
void ChannelCutter::require_one_step(VertexId a, VertexId b) {
  if (focus) focus->join(tiling_.ring(a), tiling_.ring(b));
  if (!rings_.join(tiling_.ring(a), tiling_.ring(b)) ||
      tiling_.triangle_count() + channels_.size() != triangles_at_start_) {
    throw std::logic_error("a channel did not trade one hole for one vertex");
  }
}

}  // namespace coopguard
