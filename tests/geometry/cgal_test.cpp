#include <gtest/gtest.h>

#include <algorithm>

#include "harness/brute_force.hpp"
#include "harness/cgal_peer.hpp"
#include "harness/polygons.hpp"

namespace coopguard::test {
namespace {

#ifdef COOPGUARD_HAS_CGAL

/// Without spikes and straight corners, from the smallest corner.
std::vector<RationalPoint> normalized(std::vector<RationalPoint> ring) {
  for (std::size_t i = 0, unchanged = 0; unchanged < ring.size(); i %= ring.size()) {
    const std::size_t size = ring.size();
    if (brute::orientation(ring[(i + size - 1) % size], ring[i], ring[(i + 1) % size]) == 0) {
      ring.erase(ring.begin() + static_cast<std::ptrdiff_t>(i));
      unchanged = 0;
    } else {
      ++i;
      ++unchanged;
    }
  }
  std::ranges::rotate(ring, std::ranges::min_element(ring));
  return ring;
}

void expect_same_as_cgal(const Gallery& gallery, Random& random) {
  const CgalVisibility cgal(gallery.polygon());
  std::vector<RationalPoint> eyes = sample_points(gallery, 10, random);
  std::vector<Point> vertices = vertices_of(gallery.polygon());
  random.shuffle(vertices);
  vertices.resize(std::min<std::size_t>(vertices.size(), 60));
  eyes.insert(eyes.end(), vertices.begin(), vertices.end());
  for (const RationalPoint& eye : eyes) {
    std::vector<RationalPoint> ours;
    for (const Corner& corner : gallery.visibility_polygon(eye)) ours.push_back(corner.point);
    ASSERT_EQ(normalized(ours), normalized(cgal.outline(eye))) << eye;
  }
}

TEST(Cgal, AgreesOnTheCorpus) { for_each_corpus_case(expect_same_as_cgal); }
TEST(Cgal, AgreesOnCrampedPolygons) { for_each_cramped(400, 40, expect_same_as_cgal); }

TEST(Cgal, AgreesOnCgshopFiles) { for_each_cgshop(20000, expect_same_as_cgal); }

#else

TEST(Cgal, Agrees) { GTEST_SKIP() << "CGAL is not installed"; }

#endif

}  // namespace
}  // namespace coopguard::test
