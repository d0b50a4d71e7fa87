#include "formats/overlap.hpp"

#include <fmt/format.h>

#include <optional>
#include <set>

#include "coopguard/geometry/number.hpp"
#include "coopguard/support/input_error.hpp"
#include "formats/numbers.hpp"
#include "geometry/box_index.hpp"
#include "geometry/visibility/gallery_index.hpp"

namespace coopguard {
namespace {

RationalPoint midpoint(const RationalPoint& a, const RationalPoint& b) {
  return make_point((x_of(a) + x_of(b)) / 2, (y_of(a) + y_of(b)) / 2);
}

/// Tests whether another member of a multipolygon overlaps the chosen one.
class OverlapFinder {
 public:
  OverlapFinder(const Gallery& gallery, const Frame& frame)
      : gallery_(gallery),
        frame_(frame),
        triangulation_(gallery.index().triangulation),
        walls_(wall_boxes()) {}

  /// A point, in the file's units, where the two overlap.
  std::optional<RationalPoint> find(const FileRings& other) const {
    for (const FileRing& ring : other) {
      bool located = false;
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const auto found =
            on_side(frame_.to_grid(ring[i]), frame_.to_grid(ring[(i + 1) % ring.size()]), located);
        if (found) return frame_.to_file(*found);
      }
    }
    // The other's boundary stays out of this polygon, which is then wholly in it or wholly outside.
    const RationalPoint inner = frame_.to_file(
        midpoint(triangulation_.tail(0), midpoint(triangulation_.tail(1), triangulation_.tail(2))));
    return holds(other, inner) ? std::optional(inner) : std::nullopt;
  }

 private:
  std::vector<Box> wall_boxes() const {
    std::vector<Box> boxes;
    for (VertexId vertex = 0; vertex < triangulation_.vertex_count(); ++vertex) {
      boxes.push_back(Box::around(
          {triangulation_.point(vertex), triangulation_.point(triangulation_.wall_end(vertex))}));
    }
    return boxes;
  }

  /// A side that comes near no wall is in or out as the last one was, if that was `located`.
  std::optional<RationalPoint> on_side(const RationalPoint& a, const RationalPoint& b,
                                       bool& located) const {
    const std::vector<VertexId> near =
        walls_.meeting(Box::around({a.floor(), a.ceil(), b.floor(), b.ceil()}));
    if (a == b || (std::exchange(located, true) && near.empty())) return std::nullopt;
    std::set<RationalPoint> stops{a, b};
    for (const VertexId wall : near) {
      const RationalPoint from = triangulation_.point(wall);
      const RationalPoint to = triangulation_.point(triangulation_.wall_end(wall));
      if (orientation(a, b, from) * orientation(a, b, to) < 0 &&
          orientation(from, to, a) * orientation(from, to, b) < 0) {
        return intersection(a, b, from, to);
      }
      if (orientation(a, b, from) == 0 && std::min(a, b) < from && from < std::max(a, b))
        stops.insert(from);
    }
    for (auto low = stops.begin(), high = std::next(low); high != stops.end(); low = high++) {
      if (RationalPoint between = midpoint(*low, *high); gallery_.contains(between)) return between;
    }
    return std::nullopt;
  }

  const Gallery& gallery_;
  const Frame& frame_;
  const Triangulation& triangulation_;
  BoxIndex walls_;
};

}  // namespace

void require_no_overlap(const Shapes& shapes, std::size_t chosen, const Gallery& gallery,
                        const Frame& frame) {
  std::optional<OverlapFinder> finder;
  for (std::size_t other = 0; other < shapes.size() && shapes[chosen].group != 0; ++other) {
    if (other == chosen || shapes[other].group != shapes[chosen].group) continue;
    const auto refuse = [&](const std::string& why, const RationalPoint& where) {
      throw InputError(
          fmt::format("invalid multipolygon: polygon {} {}, at {}; --select {} takes that one "
                      "alone, and --repair merges what overlaps",
                      other + 1, why, to_text(where), chosen + 1));
    };
    const FileRing& outer = shapes[other].rings.front();
    if (std::set(outer.begin(), outer.end()).size() < 3)
      refuse(fmt::format("beside polygon {} has too few points", chosen + 1), outer.front());
    if (!finder) finder.emplace(gallery, frame);
    if (const auto where = finder->find(shapes[other].rings))
      refuse(fmt::format("overlaps polygon {}", chosen + 1), *where);
  }
}

}  // namespace coopguard
