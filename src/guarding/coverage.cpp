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
        index_.expansion().illuminate(guards[i], near ? surroundings_of(guards[i]) : LookLimits{},
                                      sight, beams);
        useful[i].clear();
        for (const Beam& beam : beams) {
          if (beam.has_area() && !covered_[beam.triangle] && is_useful(guards[i], beam))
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
    return beam.holds_triangle(triangulation_, guard.point);
  }

  std::vector<ConvexPiece>& leftovers_of(TriangleId triangle) {
    std::vector<ConvexPiece>& pieces = leftovers_[triangle];
    if (pieces.empty()) pieces.emplace_back(triangulation_, triangle);
    return pieces;
  }

  void subtract(const LocatedPoint& guard, const Beam& beam) {
    std::vector<ConvexPiece>& pieces = leftovers_of(beam.triangle);
    cut_away(pieces, triangulation_, guard.point, beam);
    if (pieces.empty()) {
      leftovers_.erase(beam.triangle);
      strike_off(beam.triangle);
    }
  }

  RationalPoint unseen_point_in(const ConvexPiece& piece) const {
    return piece.plain_point([&](const RationalPoint& point) {
      return std::ranges::any_of(
          guards_, [&](const LocatedPoint& guard) { return sees(triangulation_, guard, point); });
    });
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
