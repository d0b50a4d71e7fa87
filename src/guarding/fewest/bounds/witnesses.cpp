#include "guarding/fewest/bounds/witnesses.hpp"

#include <algorithm>
#include <vector>

#include "coopguard/geometry/number.hpp"
#include "geometry/random.hpp"

namespace coopguard::fewest {
namespace {

/// On the wall that leaves a vertex.
struct WallPoint {
  VertexId vertex;
  Coordinate steps;  ///< Of `witness_denominator` to the wall's end.
};

LocatedPoint location_of(const detail::GalleryIndex& index, WallPoint place) {
  if (place.steps == 0) return index.locator.location_of(place.vertex);
  const HalfEdge wall = index.triangulation.wall(place.vertex);
  const Point from = index.triangulation.tail(wall);
  const Point along = index.triangulation.head(wall) - from;
  const Point times{witness_denominator * from.x + place.steps * along.x,
                    witness_denominator * from.y + place.steps * along.y};
  return {RationalPoint(Homogeneous{times.x, times.y, witness_denominator}),
          LocatedPoint::Kind::on_edge, wall};
}

std::vector<WallPoint> wall_points(const Triangulation& triangulation) {
  constexpr VertexId few_vertices = 2000;
  const bool is_small = triangulation.vertex_count() <= few_vertices;
  std::vector<WallPoint> places;
  for (VertexId vertex = 0; vertex < triangulation.vertex_count(); ++vertex) {
    // Beside a reflex vertex a point sees far less than the vertex does.
    places.push_back({vertex, triangulation.is_reflex(vertex) ? 1 : 0});
    if (triangulation.is_reflex(triangulation.wall_end(vertex)))
      places.push_back({vertex, witness_denominator - 1});
    if (is_small) places.push_back({vertex, witness_denominator / 2});
  }
  return places;
}

}  // namespace

Row vertices_seen(const Mesh& mesh, const Looker& looker, const LocatedPoint& eye) {
  Row row = looker.vertices();
  if (eye.vertex(mesh) != none) row.push_back(eye.vertex(mesh));
  std::ranges::sort(row);
  return row;
}

void for_each_witness(const detail::GalleryIndex& index, std::size_t most_beams,
                      const WitnessVisitor& visit) {
  const std::vector<WallPoint> places = wall_points(index.triangulation);
  Looker looker(index);
  Random random(0);
  std::vector<std::size_t> sizes(64);
  for (std::size_t& size : sizes)
    size = looker.look(location_of(index, places[random.below(places.size())])).beams.size();
  std::ranges::sort(sizes);

  // It leaves out first the witnesses that see most, down to the lowest quarter, and then a sample.
  const auto beams_in_all = [&] {
    std::size_t sum = 0;
    for (const std::size_t size : sizes) sum += size;
    return sum * places.size() / 64;
  };
  std::size_t longest = SIZE_MAX;
  while (beams_in_all() > most_beams && sizes.size() > 16) {
    sizes.pop_back();
    longest = sizes.back();
  }
  const std::size_t expected = beams_in_all();
  std::size_t beams = 0;
  for (const WallPoint place : places) {
    if (random.below(expected) >= most_beams || beams > 2 * most_beams) continue;
    const Viewpoint witness = looker.look(location_of(index, place), longest);
    if (!witness.is_complete || witness.beams.size() > longest) continue;
    beams += witness.beams.size();
    visit(witness, vertices_seen(index.triangulation.mesh(), looker, witness.location));
  }
}

void for_each_lone_witness(const detail::GalleryIndex& index, std::size_t most_beams,
                           const WitnessVisitor& visit) {
  const Triangulation& triangulation = index.triangulation;
  const auto middle_of = [&](VertexId wall) {
    return location_of(index, {wall, witness_denominator / 2});
  };
  const std::size_t longest = 16 * most_beams / triangulation.vertex_count();
  Looker looker(index);
  std::vector<VertexId> walls;
  std::vector<double> areas(triangulation.vertex_count());
  for (VertexId wall = 0; wall < triangulation.vertex_count(); ++wall) {
    const Viewpoint witness = looker.look(middle_of(wall), longest);
    if (!witness.is_complete) continue;
    walls.push_back(wall);
    areas[wall] = looker.area(witness.location.point);
  }

  const auto lone_ones = [&] {
    std::ranges::stable_sort(walls, {}, [&](VertexId wall) { return areas[wall]; });
    std::vector<bool> is_seen(triangulation.vertex_count());
    std::vector<VertexId> taken;
    for (const VertexId wall : walls) {
      if (is_seen[wall]) continue;
      looker.look(middle_of(wall));
      if (std::ranges::any_of(looker.vertices(), [&](VertexId vertex) { return is_seen[vertex]; }))
        continue;
      for (const VertexId vertex : looker.vertices()) is_seen[vertex] = true;
      taken.push_back(wall);
    }
    return taken;
  };
  const std::vector<VertexId> some = lone_ones();
  // Where aisles cross, those along the longer walls may be the more.
  std::ranges::stable_sort(walls, std::greater{}, [&](VertexId wall) {
    const Point along =
        triangulation.point(triangulation.wall_end(wall)) - triangulation.point(wall);
    return detail::dot(along, along);
  });
  walls.resize(walls.size() / 2);
  const std::vector<VertexId> others = lone_ones();
  for (const VertexId wall : some.size() < others.size() ? others : some) {
    const Viewpoint witness = looker.look(middle_of(wall));
    visit(witness, vertices_seen(triangulation.mesh(), looker, witness.location));
  }
}

}  // namespace coopguard::fewest
