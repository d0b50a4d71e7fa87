#include "families/families.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "coopguard/geometry/validity.hpp"
#include "coopguard/support/input_error.hpp"
#include "harness/brute_force.hpp"
#include "harness/polygons.hpp"

namespace coopguard::test {
namespace {

/// Returns false if the family has no such member.
bool expect_member(std::string_view family, std::size_t vertices, std::size_t holes) {
  try {
    const Polygon polygon = generate(family, vertices, holes, vertices + holes);
    EXPECT_EQ(vertex_count(polygon), vertices);
    EXPECT_EQ(hole_count(polygon), holes);
    EXPECT_TRUE(brute::is_valid(polygon)) << reproduction(polygon);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

TEST(Families, AreValidWithExactlyTheCountsAskedFor) {
  for (const FamilyName& family : family_names()) {
    for (std::size_t vertices = 4; vertices <= quick_or_full(56, 70); ++vertices) {
      SCOPED_TRACE(std::string(family.name) + " " + std::to_string(vertices));
      std::size_t holes = 0;
      while (expect_member(family.name, vertices, holes)) ++holes;
      EXPECT_GT(holes, 0U);
      if (family.name == "random" || family.name == "cramped") EXPECT_EQ(holes, vertices / 3);
    }
  }
}

TEST(Families, AreValidWhenLargeAndDependOnTheSeedAlone) {
  for (const FamilyName& family : family_names()) {
    SCOPED_TRACE(family.name);
    const Polygon polygon = generate(family.name, 30001, std::nullopt, 7);
    EXPECT_EQ(vertex_count(polygon), 30001U);
    EXPECT_FALSE(find_defect(polygon));
    EXPECT_TRUE(vertices_of(generate(family.name, 30001, std::nullopt, 7)) == vertices_of(polygon));
    EXPECT_EQ(vertices_of(generate(family.name, 30001, std::nullopt, 8)) == vertices_of(polygon),
              family.name == "straight-comb");
  }
}

TEST(Families, OfficesAreOrthogonal) {
  const Polygon polygon = generate("office", 1003, 30, 1);
  for (std::size_t i = 0; i <= hole_count(polygon); ++i) {
    const Ring& ring = ring_of(polygon, i);
    for (std::size_t j = 0; j < ring.size(); ++j) {
      const Point along = ring[(j + 1) % ring.size()] - ring[j];
      EXPECT_TRUE(along.x == 0 || along.y == 0);
    }
  }
}

TEST(Families, NoLookInAZigzagReachesFar) {
  const Gallery gallery(generate("zigzag", 400, std::nullopt, 1));
  Random random(1);
  for (const RationalPoint& eye : sample_points(gallery, 500, random)) {
    for (const Corner& corner : gallery.visibility_polygon(eye))
      EXPECT_LT(std::abs(corner.point.floor().x - eye.floor().x), 20);
  }
}

}  // namespace
}  // namespace coopguard::test
