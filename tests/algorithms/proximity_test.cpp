#include <gtest/gtest.h>

#include <algorithm>

#include "geometry/hash.hpp"
#include "harness/polygons.hpp"
#include "harness/test_agents.hpp"

namespace coopguard::test {
namespace {

/// Hashes every cell that the agents' side is ever sent.
class Transcript final : public Exchange {
 public:
  std::size_t hosts() const override { return 1; }
  std::span<const Bundle> round_trip(std::span<const Bundle> requests) override {
    // Agents on different points are shown their scenes in no particular order.
    Buffer cells;
    requests.front().flatten(cells);
    for (const Cell cell : cells) hash += hash_combine(rounds_, cell);
    ++rounds_;
    return inner_.round_trip(requests);
  }

  std::uint64_t hash = 0;

 private:
  LocalExchange inner_{find_test_program};
  std::uint64_t rounds_ = 0;
};

/// With a positive determinant, and an offset that keeps a small polygon on the grid.
struct AffineMap {
  Point x_axis;
  Point y_axis;

  explicit AffineMap(Random& random) {
    while (orientation(Point{}, x_axis, y_axis) <= 0) {
      const Coordinate most = Coordinate{2} << random.below(20);
      x_axis = {random.between(-most, most), random.between(-most, most)};
      y_axis = {random.between(-most, most), random.between(-most, most)};
    }
  }

  Point operator()(Point p) const {
    constexpr Coordinate offset = Coordinate{1} << 32;
    return {offset + x_axis.x * p.x + y_axis.x * p.y, offset + x_axis.y * p.x + y_axis.y * p.y};
  }
};

Polygon disguised(Polygon polygon, const AffineMap& map, Random& random) {
  random.shuffle(polygon.inners());
  for (std::size_t i = 0; i <= hole_count(polygon); ++i) {
    Ring& ring = ring_of(polygon, i);
    std::ranges::transform(ring, ring.begin(), map);
    std::ranges::rotate(ring,
                        ring.begin() + static_cast<std::ptrdiff_t>(random.below(ring.size())));
    if (random.below(2) == 0) std::ranges::reverse(ring);
  }
  return polygon;
}

void expect_no_leak(const Gallery& gallery, Random& random) {
  const std::vector<Point> vertices = vertices_of(gallery.polygon());
  if (std::ranges::max(vertices).x > 900) return;
  const Point start = vertices[random.below(vertices.size())];
  const std::size_t agents = triangle_count(gallery.polygon()) / 2 + 1;
  const AffineMap map(random);

  Transcript plain;
  Transcript mapped;
  const RunRecord first = run(gallery, {"proximity", start, agents}, plain);
  const RunRecord second = run(Gallery(disguised(gallery.polygon(), map, random)),
                               {"proximity", map(start), agents}, mapped);
  EXPECT_EQ(first.total.rounds, second.total.rounds);
  EXPECT_EQ(first.total.broadcasts, second.total.broadcasts);
  EXPECT_EQ(plain.hash, mapped.hash);
  std::vector<RationalPoint> images;
  images.reserve(first.guards.size());
  for (const RationalPoint& guard : first.guards) images.emplace_back(map(guard.floor()));
  std::ranges::sort(images);
  EXPECT_EQ(images, second.guards);
}

TEST(Proximity, LeaksNothingOfTheCorpus) { for_each_corpus_case(expect_no_leak); }
TEST(Proximity, LeaksNothingOfCrampedPolygons) { for_each_cramped(400, 30, expect_no_leak); }

// With no wall and no last move to start from, the first view starts in the x direction.
TEST(Proximity, FromAnInteriorStartARotationChangesTheRun) {
  const auto rounds = [](const char* wkt, Point start) {
    return run(Gallery(polygon_of(wkt)), {"proximity", start, 4}).total.rounds;
  };
  EXPECT_NE(rounds("POLYGON ((0 0, 6 0, 6 2, 2 2, 2 6, 0 6, 0 0))", {1, 1}),
            rounds("POLYGON ((6 0, 6 6, 4 6, 4 2, 0 2, 0 0, 6 0))", {5, 1}));
}

TEST(Proximity, TheTranscriptTellsDifferentRunsApart) {
  Transcript from_corner;
  Transcript from_hole;
  run(square_with_hole(), {"proximity", Point{0, 0}, 5}, from_corner);
  run(square_with_hole(), {"proximity", Point{3, 3}, 5}, from_hole);
  EXPECT_NE(from_corner.hash, from_hole.hash);
}

}  // namespace
}  // namespace coopguard::test
