#include "coopguard/geometry/validity.hpp"

#include <fmt/format.h>

#include <utility>

#include "geometry/triangulation/triangulation.hpp"

namespace coopguard {
namespace {

std::string ring_name(std::size_t ring) {
  return ring == 0 ? "the outer ring" : fmt::format("hole {}", ring);
}

std::string cause(const Defect& defect) {
  const std::string ring = ring_name(defect.ring);
  const std::string other =
      defect.other_ring == defect.ring ? "itself" : ring_name(defect.other_ring);
  switch (defect.kind) {
    case Defect::Kind::too_few_vertices:
      return ring + " has fewer than 3 distinct vertices";
    case Defect::Kind::off_the_grid:
      return ring + " has a coordinate outside [0, 2^53]";
    case Defect::Kind::repeated_vertex:
      return fmt::format("{} touches {} in a shared vertex", ring, other);
    case Defect::Kind::vertex_on_wall:
      return fmt::format("{} touches {} with a vertex on a wall", ring, other);
    case Defect::Kind::crossing_walls:
      return fmt::format("{} crosses {}", ring, other);
    case Defect::Kind::overlapping_walls:
      return fmt::format("{} runs along {}", ring, other);
    case Defect::Kind::pinched_off:
      return fmt::format("{} meets {} and so closes off an area", ring, other);
    case Defect::Kind::hole_outside:
      return ring + " is not inside the outer ring";
    case Defect::Kind::nested_hole:
      return fmt::format("{} lies inside {}", ring, other);
  }
  throw std::invalid_argument("unknown kind of defect");
}

std::string approximately(const RationalPoint& point) {
  return fmt::format("({}, {})", point.approximate_x(), point.approximate_y());
}

}  // namespace

std::optional<Defect> find_defect(const Polygon& polygon) {
  try {
    const Triangulation triangulation(polygon);
    return std::nullopt;
  } catch (const InvalidPolygon& invalid) {
    return invalid.defect();
  }
}

std::string describe(const Defect& defect,
                     const std::function<std::string(const RationalPoint&)>& format) {
  return defect.where ? fmt::format("{}, at {}", cause(defect), format(*defect.where))
                      : cause(defect);
}

InvalidPolygon::InvalidPolygon(Defect defect)
    : std::invalid_argument(describe(defect, approximately)), defect_(std::move(defect)) {}

}  // namespace coopguard
