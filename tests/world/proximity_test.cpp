#include "world/proximity.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "coopguard/geometry/number.hpp"
#include "harness/brute_force.hpp"
#include "harness/polygons.hpp"
#include "harness/test_agents.hpp"

namespace coopguard::test {
namespace {

using Kind = detail::SymbolicMove::Kind;

/// The points of the walk that are in line with two vertices in their sight, and its end.
std::set<RationalPoint> stops_by_brute_force(const Polygon& polygon, const RationalPoint& from,
                                             Point to) {
  std::set<RationalPoint> stops{to};
  const std::vector<Point> vertices = vertices_of(polygon);
  for (const Point a : vertices) {
    for (const Point b : vertices) {
      if (a >= b || brute::orientation(a, b, from) * brute::orientation(a, b, to) >= 0) continue;
      const RationalPoint crossing = intersection(from, to, a, b);
      if (brute::sees(polygon, crossing, a) && brute::sees(polygon, crossing, b))
        stops.insert(crossing);
    }
  }
  return stops;
}

TEST(VisibilityEvents, StopWhereBruteForceSaysTheViewChanges) {
  for_each_cramped(300, 20, [](const Gallery& gallery, Random& random) {
    VisibilityEvents footpaths(gallery.index());
    for (const RationalPoint& start : sample_points(gallery, 4, random)) {
      const Look look = gallery.look(start);
      const Point end = look.vertices[random.below(look.vertices.size())].point;
      std::set<RationalPoint> stops;
      for (RationalPoint at = start; at != end;) {
        const RationalPoint stop = footpaths.next_stop(at, end);
        ASSERT_EQ(at < stop, start < end);
        stops.insert(at = stop);
      }
      EXPECT_EQ(stops, stops_by_brute_force(gallery.polygon(), start, end)) << start << end;
    }
  });
}

TEST(Perspective, OrdersVerticesAndAgentsAsBruteForceDoes) {
  for_each_cramped(400, 24, [](const Gallery& gallery, Random& random) {
    const std::vector<RationalPoint> points = sample_points(gallery, 12, random);
    const RationalPoint& eye = points.front();
    const Look look = gallery.look(eye);
    const RationalPoint origin = look.own_walls
                                     ? look.own_walls->ahead
                                     : look.vertices[random.below(look.vertices.size())].point;
    std::set<RationalPoint> others(points.begin(), points.end());
    std::erase_if(others, [&](const RationalPoint& point) {
      return point == eye || !gallery.sees(eye, point);
    });

    std::vector<Crowd> crowds{{eye, 3}};
    std::set<RationalPoint> all = others;
    for (const RationalPoint& point : others) crowds.push_back({point, 1});
    for (const SeenVertex& seen : look.vertices) all.insert(seen.point);
    const Perspective perspective(eye, look, origin);
    std::vector<RationalPoint> order;
    const Panorama panorama = perspective.panorama(crowds, &order);
    EXPECT_EQ(panorama.agents_here, 3U);
    std::vector<RationalPoint> expected(all.begin(), all.end());
    brute::sort_round(eye, origin, expected);
    ASSERT_EQ(order, expected);

    Word vertices = 0;
    for (std::size_t i = 0; i < order.size(); ++i) {
      const Sighting& sighting = panorama.sightings[i];
      const auto on_ray = [&](const RationalPoint& p) {
        return brute::orientation(eye, p, order[i]) == 0 && (eye < p) == (eye < order[i]);
      };
      EXPECT_EQ(sighting.agents, others.count(order[i]));
      EXPECT_EQ(sighting.same_ray, i > 0 && on_ray(order[i - 1]));
      if (sighting.wall_to)
        EXPECT_TRUE(
            brute::along_wall(gallery.polygon(), order[i], perspective.vertex(*sighting.wall_to)));
      const Bearing bearing{false, vertices, sighting.vertex.has_value(),
                            vertices < look.vertices.size() && on_ray(perspective.vertex(vertices)),
                            vertices > 0 && on_ray(perspective.vertex(vertices - 1))};
      EXPECT_EQ(perspective.bearing(order[i]), bearing);
      if (sighting.vertex) EXPECT_EQ(*sighting.vertex, vertices++);
    }
  });
}

TEST(Marks, ShowWhereAnAgentCameFromAndWhereItIsHeading) {
  // From (0, 0), vertex 0 is (10, 0). On the way there, the view first changes at (3, 0).
  const Gallery& gallery = square_with_hole();
  const std::vector<Word> ids{1, 2};
  World world(gallery, *gallery.index().locator.locate(Point{0, 0}), ids);
  Proximity proximity(gallery, world);
  const Lights dark(world.triangulation(), 2);
  const auto go = [&](AgentIndex agent, Kind kind, Word target) {
    const auto [destination, heading] = proximity.resolve(agent, {kind, target}, dark).value();
    world.put(agent, world.locate_in_sight(agent, destination).value(),
              {world.location(agent).point, heading});
    return world.location(agent).point;
  };
  EXPECT_EQ(proximity.panorama(0).came_from, std::nullopt);
  EXPECT_EQ(go(0, Kind::toward_vertex, 0), (Point{3, 0}));
  const Panorama on_the_way = proximity.panorama(0);
  EXPECT_EQ(on_the_way.heading, 0U);
  EXPECT_EQ(on_the_way.came_from,
            (Bearing{false, on_the_way.sightings.size() - 1, true, true, false}));
  EXPECT_EQ(go(1, Kind::to_sighting, 0), (Point{3, 0}));
  EXPECT_EQ(proximity.resolve(1, {Kind::onward, 0}, dark), std::nullopt);

  while (!proximity.at_vertex(0)) go(0, Kind::onward, 0);
  EXPECT_EQ(world.location(0).point, (Point{10, 0}));
  EXPECT_EQ(proximity.panorama(0).heading, std::nullopt);
}

}  // namespace
}  // namespace coopguard::test
