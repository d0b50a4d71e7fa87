#include "formats/writers.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "coopguard/geometry/number.hpp"
#include "formats/shapes.hpp"
#include "harness/reading.hpp"
#include "results/guards_file.hpp"

namespace coopguard::test {
namespace {

/// Each ring from its first point, in the direction of its smaller neighbour.
std::vector<FileRing> rings_in(const Polygon& polygon, const Frame& frame) {
  std::vector<FileRing> rings;
  for (std::size_t i = 0; i <= hole_count(polygon); ++i) {
    FileRing& ring = rings.emplace_back();
    for (const Point point : ring_of(polygon, i)) ring.push_back(frame.to_file(point));
    if (ring.back() < ring[1]) std::reverse(ring.begin() + 1, ring.end());
  }
  return rings;
}

Frame frame_of(const Rational& unit) {
  return {make_point(Rational(-73, 10), 5), make_point(unit, unit)};
}

TEST(Writers, ReadBackToTheSamePolygon) {
  for_each_cramped(100, 30, [](const Gallery& gallery, Random& /*random*/) {
    for (const std::string name : {"a.wkt", "a.GeoJSON", "a.pol", "a.csv", "a.json"}) {
      const Frame frame = frame_of(name == "a.pol" ? Rational(2, 7) : Rational(1, 80));
      const Written written = polygon_text(name, gallery.polygon(), frame);
      const PolygonFile file = parse_polygon(written.text);
      EXPECT_FALSE(written.rounded || file.displacement);
      EXPECT_EQ(rings_in(file.gallery.polygon(), file.frame), rings_in(gallery.polygon(), frame))
          << name;
    }
  });
}

TEST(Writers, SayWhenTheyMustRound) {
  EXPECT_TRUE(polygon_text("a.wkt", corpus_polygon("triangle"), frame_of(Rational(1, 3))).rounded);
  EXPECT_THROW(require_polygon_name("a.shp"), InputError);
}

TEST(Writers, KeepGeoJsonToTheRightHandRule) {
  const std::string text =
      polygon_text("a.geojson", polygon_of("POLYGON((0 0, 0 9, 9 0), (1 1, 2 1, 1 2))")).text;
  EXPECT_NE(text.find("[[[0, 0], [9, 0], [0, 9], [0, 0]], [[1, 1], [1, 2], [2, 1], [1, 1]]]"),
            text.npos)
      << text;
}

TEST(Writers, ReadBackToTheSameGuards) {
  std::vector<RationalPoint> guards{Point{0, -2}, make_point(Rational(1, 8), 7)};
  EXPECT_EQ(parse_guards(guards_text("g.wkt", guards, {}).text).points, guards);
  guards.push_back(make_point(Rational(-1, 3), Rational(22, 7)));
  EXPECT_TRUE(guards_text("g.wkt", guards, {}).rounded);
  for (const char* name : {"g.geojson", "g.csv"})
    EXPECT_EQ(parse_guards(guards_text(name, guards, {}).text).points, guards);
}

}  // namespace
}  // namespace coopguard::test
