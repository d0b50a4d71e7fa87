// What the guards see is a closed set, so anything that they miss has area. Triangles are struck
// off by three tests, each dearer than the last: one holds a guard; one beam holds it; the beams
// together leave no area of it. Where guards are many, each triangle is seen from close by, so they
// look near before they look far.

#include "guarding/coverage.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <vector>

#include "geometry/visibility/ray_walk.hpp"
#include "guarding/convex_piece.hpp"
#include "support/parallel.hpp"

namespace coopguard {
namespace {

/// Cuts what each guard sees from the triangles, to find what is left unseen.
class Coverage {
 public:
  Coverage(const detail::GalleryIndex& index, std::span<const LocatedPoint> guards)
      : index_(index),
        triangulation_(index.triangulation),
        guards_(guards),
        covered_(triangulation_.mesh().triangle_count()),
        remaining_(covered_.size()) {}

  std::optional<RationalPoint> find_unseen() {
    for (const LocatedPoint& guard : guards_) {
      for_each_on_rim(triangulation_.mesh(), guard,
                      [&](HalfEdge edge) { strike_off(triangle_of(edge)); });
    }
    for (const bool near : {true, false}) {
      for_each_useful_beam(
          near, std::bind_front(&Coverage::holds_triangle, this),
          [&](const LocatedPoint& /*guard*/, const Beam& beam) { strike_off(beam.triangle); });
      for_each_useful_beam(
          near, [](const LocatedPoint& /*guard*/, const Beam& /*beam*/) { return true; },
          std::bind_front(&Coverage::subtract, this));
    }
    if (remaining_ == 0) return std::nullopt;

    const auto triangle = std::find(covered_.begin(), covered_.end(), false) - covered_.begin();
    return unseen_point_in(leftovers_of(static_cast<TriangleId>(triangle)).front());
  }

 private:
  void strike_off(TriangleId triangle) {
    if (covered_[triangle]) return;
    covered_[triangle] = true;
    --remaining_;
  }

  /// Twice as far as the guard's own triangles reach.
  LookLimits surroundings_of(const LocatedPoint& guard) const {
    Coordinate reach = 0;
    for_each_on_rim(triangulation_.mesh(), guard, [&](HalfEdge edge) {
      for (const Point end : {triangulation_.tail(edge), triangulation_.head(edge)}) {
        const Point offset = end - guard.point.floor();
        reach = std::max({reach, std::abs(offset.x), std::abs(offset.y)});
      }
    });
    return {.range = 2 * reach};
  }

  /// The threads find and filter the beams of some guards at a time. They are visited in order, so
  /// the unseen point does not depend on the threads.
  template <class Filter, class Visitor>
  void for_each_useful_beam(bool near, Filter is_useful, Visitor visit) {
    constexpr std::size_t guards_at_a_time = 1024;
    constexpr std::size_t guards_a_chunk = 32;
    parallel::PerThread<std::pair<Sight, std::vector<Beam>>> scratch;
    std::vector<std::vector<Beam>> useful(std::min(guards_at_a_time, guards_.size()));
    for (std::size_t first = 0; first < guards_.size() && remaining_ > 0;
         first += guards_at_a_time) {
      const std::span<const LocatedPoint> guards =
          guards_.subspan(first, std::min(guards_at_a_time, guards_.size() - first));
      parallel::for_each_index(guards.size(), guards_a_chunk, [&](std::size_t i) {
        auto& [sight, beams] = scratch.local();
        index_.expansion.illuminate(guards[i], near ? surroundings_of(guards[i]) : LookLimits{},
                                    sight, beams);
        useful[i].clear();
        for (const Beam& beam : beams) {
          if (beam.right != beam.left && !covered_[beam.triangle] && is_useful(guards[i], beam))
            useful[i].push_back(beam);
        }
      });
      for (std::size_t i = 0; i < guards.size(); ++i) {
        for (const Beam& beam : useful[i]) {
          if (!covered_[beam.triangle]) visit(guards[i], beam);
        }
      }
    }
  }

  bool holds_triangle(const LocatedPoint& guard, const Beam& beam) const {
    for (HalfEdge edge = first_edge(beam.triangle); edge < first_edge(beam.triangle + 1); ++edge) {
      const Point corner = triangulation_.tail(edge);
      if (orientation(guard.point, triangulation_.point(beam.right), corner) < 0 ||
          orientation(guard.point, triangulation_.point(beam.left), corner) > 0) {
        return false;
      }
    }
    return true;
  }

  std::vector<ConvexPiece>& leftovers_of(TriangleId triangle) {
    std::vector<ConvexPiece>& pieces = leftovers_[triangle];
    if (pieces.empty()) {
      const HalfEdge edge = first_edge(triangle);
      pieces.emplace_back(triangulation_.tail(edge), triangulation_.tail(edge + 1),
                          triangulation_.tail(edge + 2));
    }
    return pieces;
  }

  void subtract(const LocatedPoint& guard, const Beam& beam) {
    // The beam is what lies left of both lines.
    const Homogeneous eye = guard.point.homogeneous();
    const Line right =
        Line::through(eye, RationalPoint(triangulation_.point(beam.right)).homogeneous());
    const Line left =
        Line::through(RationalPoint(triangulation_.point(beam.left)).homogeneous(), eye);

    std::vector<ConvexPiece>& pieces = leftovers_of(beam.triangle);
    std::vector<ConvexPiece> kept;
    for (ConvexPiece& piece : pieces) {
      if (!piece.reaches_left_of(right) || !piece.reaches_left_of(left)) {
        kept.push_back(std::move(piece));
        continue;
      }
      // The triangle is in front of the eye, so these two parts do not overlap.
      for (const Line& border : {right.reversed(), left.reversed()}) {
        if (auto part = piece.left_of(border)) kept.push_back(std::move(*part));
      }
    }
    pieces = std::move(kept);
    if (pieces.empty()) {
      leftovers_.erase(beam.triangle);
      strike_off(beam.triangle);
    }
  }

  /// A point with few digits. Sight lines of zero width may cross the piece, so the candidates lie
  /// on a parabola, which each such line meets at most twice.
  RationalPoint unseen_point_in(const ConvexPiece& piece) const {
    const Homogeneous centre = piece.interior_point();
    Integer scale = 1;
    for (int digits = 0;; ++digits, scale *= 10) {
      const Integer x = detail::floor_quotient(centre.x * scale, centre.w);
      const Integer y = detail::floor_quotient(centre.y * scale, centre.w);
      for (int step = 0; step <= digits + 1; ++step) {
        const Homogeneous candidate{x + step, y + step * step, scale};
        if (!piece.strictly_contains(candidate)) continue;
        RationalPoint point(candidate);
        const auto sees_it = [&](const LocatedPoint& guard) {
          return sees(triangulation_, guard, point);
        };
        if (std::ranges::none_of(guards_, sees_it)) return point;
      }
    }
  }

  const detail::GalleryIndex& index_;
  const Triangulation& triangulation_;
  std::span<const LocatedPoint> guards_;
  std::vector<bool> covered_;
  std::size_t remaining_;
  std::map<TriangleId, std::vector<ConvexPiece>> leftovers_;
};

}  // namespace

std::optional<RationalPoint> find_unseen_point(const detail::GalleryIndex& index,
                                               std::span<const LocatedPoint> guards) {
  return Coverage(index, guards).find_unseen();
}

}  // namespace coopguard
