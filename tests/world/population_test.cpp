#include <gmock/gmock.h>
#include <algorithm>
#include <map>
#include <set>

#include "harness/brute_force.hpp"
#include "harness/polygons.hpp"
#include "world/population.hpp"
#include "world/vacancies.hpp"

namespace coopguard::test {

namespace {

/// Agents come and go, on vertices and off them. After each change an eye is checked.
template <class Check>
void for_each_population(Check check) {
  for_each_cramped(60, 24, [&](const Gallery& gallery, Random& random) {
    const detail::GalleryIndex& index = gallery.index();
    std::vector<RationalPoint> points = sample_points(gallery, 15, random);
    for (const Point vertex : vertices_of(gallery.polygon())) points.emplace_back(vertex);
    Population population(index.triangulation);
    Vacancies vacancies(index.triangulation, population, true);
    KnownLines lines(index.triangulation.vertex_count());
    Viewer viewer(index, lines);
    std::map<RationalPoint, std::size_t> counts;
    const auto any_point = [&] {
      return *index.locator.locate(points[random.below(points.size())]);
    };
    for (int change = 0; change < 40; ++change) {
      const LocatedPoint location = any_point();
      if (counts.contains(location.point) && random.below(2) == 0) {
        population.remove(location, counts.extract(location.point).mapped());
      } else {
        population.add(location, 2);
        counts[location.point] += 2;
      }
      check(gallery, counts, population, vacancies, viewer, any_point());
    }
  });
}

TEST(Population, InSightIsWhatBruteForceSees) {
  for_each_population([](const Gallery& gallery, auto& counts, Population& population,
                         Vacancies& /*vacancies*/, Viewer& viewer, const LocatedPoint& eye) {
    std::vector<std::pair<RationalPoint, std::size_t>> expected;
    std::vector<std::pair<RationalPoint, std::size_t>> found;
    for (const auto& [point, count] : counts) {
      if (brute::sees(gallery.polygon(), eye.point, point)) expected.emplace_back(point, count);
    }
    for (const Crowd& crowd : population.visible_from(viewer, eye))
      found.emplace_back(crowd.position, crowd.count);
    EXPECT_EQ(found, expected) << eye.point;
    EXPECT_EQ(population.on(eye), counts.contains(eye.point) ? counts.at(eye.point) : 0);
  });
}

TEST(Vacancies, FollowFromWhatAnAgentCouldSeeAnyway) {
  for_each_population([](const Gallery& gallery, auto& counts, Population& /*population*/,
                         Vacancies& vacancies, Viewer& viewer, const LocatedPoint& eye) {
    // A vertex casts no shadow just if the visibility polygon has two stretches of wall that end at
    // it.
    const Outline outline = gallery.visibility_polygon(eye.point);
    std::map<RationalPoint, std::set<bool>> walls_seen;
    for (std::size_t i = 0; i < outline.size(); ++i) {
      if (!outline[i].wall_follows) continue;
      const RationalPoint& from = outline[i].point;
      const RationalPoint& to = outline[(i + 1) % outline.size()].point;
      const auto note = [&](const RationalPoint& end, const RationalPoint& other) {
        const Triangulation& triangulation = gallery.index().triangulation;
        const VertexId vertex = end.on_grid() ? triangulation.vertex_at(end.floor()) : none;
        if (vertex == none) return;
        const RationalPoint ahead = triangulation.point(triangulation.wall_end(vertex));
        walls_seen[end].insert(brute::orientation(end, ahead, other) == 0 &&
                               (end < ahead) == (end < other));
      };
      note(from, to);
      note(to, from);
    }
    std::vector<std::pair<Point, bool>> expected;
    std::vector<std::pair<Point, bool>> found;
    for (const SeenVertex& seen : gallery.look(eye.point).vertices) {
      if (!counts.contains(seen.point))
        expected.emplace_back(seen.point, walls_seen[seen.point].size() < 2);
    }
    for (const Vacancy& vacancy : vacancies.list(viewer, eye))
      found.emplace_back(vacancy.point, vacancy.casts_shadow);
    EXPECT_EQ(found, expected) << eye.point;
    EXPECT_EQ(vacancies.count(viewer, eye).all, expected.size());
  });
}

}  // namespace

}  // namespace coopguard::test
