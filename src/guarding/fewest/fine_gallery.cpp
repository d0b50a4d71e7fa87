#include "guarding/fewest/fine_gallery.hpp"

#include <algorithm>
#include <bit>
#include <utility>
#include <vector>

#include "coopguard/geometry/number.hpp"
#include "geometry/rings.hpp"

namespace coopguard::fewest {
namespace {

/// A denominator of 2^20 fits three of the narrowest words, as an agent's post must.
constexpr unsigned most_extra_bits = 20;

Coordinate scale_for(const Polygon& polygon) {
  const auto all_bits = static_cast<unsigned>(std::countr_zero(std::uint64_t{max_coordinate}));
  return Coordinate{1} << std::min(most_extra_bits,
                                   all_bits - std::min(all_bits, coordinate_bits(polygon)));
}

Polygon scaled(const Triangulation& triangulation, Coordinate scale) {
  const auto point = [&](VertexId vertex) {
    return Point{triangulation.point(vertex).x * scale, triangulation.point(vertex).y * scale};
  };
  std::vector<Wall> walls;
  walls.reserve(triangulation.vertex_count());
  for (VertexId vertex = 0; vertex < triangulation.vertex_count(); ++vertex)
    walls.push_back({point(vertex), point(triangulation.wall_end(vertex))});
  return chain_walls(std::move(walls));
}

}  // namespace

FineGallery::FineGallery(const Gallery& gallery)
    : scale_(scale_for(gallery.polygon())), fine_(scaled(gallery.index().triangulation, scale_)) {}

RationalPoint FineGallery::from_original(const RationalPoint& point) const {
  const auto [x, y, w] = point.homogeneous();
  return RationalPoint(Homogeneous{x * scale_, y * scale_, w});
}

RationalPoint FineGallery::to_original(const RationalPoint& point) const {
  const auto [x, y, w] = point.homogeneous();
  return RationalPoint(Homogeneous{x, y, w * scale_});
}

}  // namespace coopguard::fewest
