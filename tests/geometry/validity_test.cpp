#include "coopguard/geometry/validity.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "formats/numbers.hpp"
#include "harness/brute_force.hpp"
#include "harness/polygons.hpp"

namespace coopguard::test {
namespace {

std::string defect_of(const std::string& rings) {
  const std::optional<Defect> defect = find_defect(polygon_of("POLYGON(" + rings + ")"));
  return defect ? describe(*defect, to_text) : "valid";
}

const std::string square = "(0 0, 10 0, 10 10, 0 10)";

TEST(Validity, NamesTheCauseAndThePlace) {
  EXPECT_EQ(defect_of(square), "valid");
  EXPECT_EQ(defect_of("(0 0, 1 1)"),
            "the outer ring has fewer than 3 distinct vertices, at (0, 0)");
  EXPECT_EQ(defect_of("(0 0, 1 0, -1 5)"),
            "the outer ring has a coordinate outside [0, 2^53], at (-1, 5)");
  EXPECT_EQ(defect_of("(0 0, 3 3, 3 0, 0 3)"), "the outer ring crosses itself, at (1.5, 1.5)");
  EXPECT_EQ(defect_of("(0 0, 1 1, 2 2)"),
            "the outer ring touches itself with a vertex on a wall, at (1, 1)");
  EXPECT_EQ(defect_of(square + ", (0 0, 2 1, 1 2)"),
            "hole 1 touches the outer ring in a shared vertex, at (0, 0)");
  EXPECT_EQ(defect_of(square + ", (5 0, 6 2, 4 2)"),
            "hole 1 touches the outer ring with a vertex on a wall, at (5, 0)");
  EXPECT_EQ(defect_of(square + ", (11 1, 12 1, 12 2)"),
            "hole 1 is not inside the outer ring, at (11, 1)");
  EXPECT_EQ(defect_of("(4 4, 5 4, 5 5), " + square),
            "hole 1 is not inside the outer ring, at (0, 0)");
  EXPECT_EQ(defect_of(square + ", (2 2, 3 2, 2 3), (1 1, 9 1, 1 9)"),
            "hole 1 lies inside hole 2, at (2, 2)");
}

TEST(Validity, AgreesWithBruteForceWhenAVertexIsMoved) {
  int valid = 0;
  int invalid = 0;
  for_each_cramped(4000, 24, [&](const Gallery& gallery, Random& random) {
    Polygon polygon = gallery.polygon();
    const std::size_t index = random.below(hole_count(polygon) + 1);
    Ring& ring = ring_of(polygon, index);
    const auto shift = [by = Point{random.between(0, 3), random.between(0, 3)}](Point& point) {
      point = point + by;
    };
    if (random.below(3) == 0) {
      std::ranges::for_each(ring, shift);
    } else {
      shift(ring[random.below(ring.size())]);
    }
    const bool expected = brute::is_valid(polygon);
    ++(expected ? valid : invalid);
    EXPECT_EQ(!find_defect(polygon), expected) << reproduction(polygon);
  });
  EXPECT_GT(valid, 500);
  EXPECT_GT(invalid, 500);
}

}  // namespace
}  // namespace coopguard::test
