#include "formats/polygon_file.hpp"

#include <gtest/gtest.h>

#include "formats/nesting.hpp"
#include "formats/shapes.hpp"
#include "harness/reading.hpp"

namespace coopguard::test {
namespace {

std::string as_utf16(std::string_view ascii, bool big_endian) {
  std::string bytes;
  for (const char letter : ascii)
    bytes += big_endian ? std::string{'\0', letter} : std::string{letter, '\0'};
  return bytes;
}

TEST(PolygonFile, IsReadExactlyHoweverItIsWritten) {
  const std::string plain = "POLYGON ((-0.1 0, 4 0, 0 0.3, -0.1 0))";
  for (
      const std::string& text : std::vector<std::string>{
          plain, "polygon((-.1 0,4. 0,+0 3e-1))",
          "SRID=4326;POLYGON Z ((-0.1 0 9, 4 0 9, 4 0 8, 0 0.30 9));",
          "MULTIPOLYGON(((-1/10 0,\r\n\t04 0,\r\n\t0 3/10)))\r\n", "\xEF\xBB\xBF" + plain,
          "\xFF\xFE" + as_utf16(plain, false), as_utf16(plain, true),
          R"({"holes": [], "outer_boundary": [{"x": -0.1, "y": 0}, {"y": 0, "x": 4}, {"x": "0", "y": 30E-2}]})"}) {
    EXPECT_EQ(read(text), "(-0.1, 0)(4, 0)(0, 0.3)") << text;
  }
}

TEST(PolygonFile, IsExactUpToAGridOf53Bits) {
  EXPECT_EQ(read("POLYGON((0 0, 9007199254740992 0, 0 1))"), "(0, 0)(9007199254740992, 0)(0, 1)");
  EXPECT_EQ(read("POLYGON((1e30 0, 3e30 0, 1e30 1/3e-30))"),
            "(1000000000000000000000000000000, 0)(3000000000000000000000000000000, 0)"
            "(1000000000000000000000000000000, 1000000000000000000000000000000/3)");
  EXPECT_EQ(
      read(
          R"({"outer_boundary": [[100000000000000000000001, 0], [100000000000000000000002, 0], [1e23, 1]]})"),
      "(100000000000000000000001, 0)(100000000000000000000002, 0)(100000000000000000000000, 1)");
}

TEST(PolygonFile, IsRoundedBeyondThat) {
  const std::string text = "POLYGON((0 0, 1 0, 0.12345678901234567890 1))";
  EXPECT_EQ(read(text), "not exact (0, 0)(1, 0)(0.123456789012346, 1)");
  EXPECT_NEAR(parse_polygon(text).displacement.value_or(0), 3.211e-16, 1e-20);
  EXPECT_TRUE(read("POLYGON((0 0, 2 0, 1 1e-30))")
                  .starts_with("invalid polygon once rounded to 2^53 steps"));
}

TEST(PolygonFile, IsRefusedWithTheCauseAndThePlace) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {" \n", "the file is empty"},
      {"hello\nworld", "it is in no known format: it starts with \"hello\""},
      {std::string("\x7F"
                   "ELF\0\0",
                   6),
       "it is not text in UTF-8 or UTF-16"},
      {"POLYGON((0 0, 4 0,\n 0 3",
       "line 2, column 5: expected \",\" or \")\", found the end of the file"},
      {"POLYGON((0 0, 4, 0 3))", "line 1, column 15: expected a point of 2 ordinates, found 1"},
      {"POLYGON((0 0, 4 0 0 3))", "line 1, column 15: expected a point of 2 ordinates, found 4"},
      {"POLYGON((0 0, NaN 0, 0 3))", "line 1, column 15: \"NaN\" is not a number"},
      {"POLYGON((0 0, 1/0 0, 0 3))", "line 1, column 15: \"1/0\" divides by zero"},
      {"POLYGON((0 0, 1e999999999999 0, 0 3))",
       "line 1, column 15: the exponent of \"1e999999999999\" is beyond 400"},
      {"POLYGON EMPTY", "read as wkt, it holds no polygon"},
      {"POINT(1 2)", "read as wkt, it holds no polygon"},
      {"POLYGON((0 0, 4 0, 0 3)) x",
       "line 1, column 26: expected a geometry such as POLYGON, found \"x\""},
      {"MULTIPOLYGON(((0 0, 4 0, 0 4)), ((4 0, 4 4, 0 4)))",
       "invalid multipolygon: polygon 2 overlaps polygon 1, at (2, 2); --select 1 takes that one "
       "alone"},
      {"POLYGON((0 0, 4 0, 4 4, 0 4), (0 1, 0 2, 1 1))",
       "invalid polygon: hole 1 runs along the outer ring, at (0, 1)"},
      {"POLYGON((0 0, 4 0, 4 4, 0 4), (0 1, 4 1, 1 2))",
       "invalid polygon: hole 1 meets the outer ring and so closes off an area, at (4, 1)"},
      {"POLYGON((1 1, 1 1, 1 1))",
       "invalid polygon: the outer ring has fewer than 3 distinct vertices, at (1, 1)"},
      {"POLYGON((-1 -1, 0 0, 0 -1, -1 0))",
       "invalid polygon: the outer ring crosses itself, at (-0.5, -0.5)"},
      {R"({"outer_boundary": [{"x": 1)", "line 1, column 28: the JSON ends too soon"},
      {R"({"holes": []})",
       R"(expected an object with "type", as in GeoJSON, or "outer_boundary", as in CG:SHOP)"},
      {R"({"outer_boundary": []})", "read as cgshop, it holds no polygon"},
      {R"({"outer_boundary": [[0, 0]], "holes": [[[0, 0], {"x": 1}]]})",
       "holes[0][1]: expected an object with \"y\""},
      {R"({"outer_boundary": [{"x": 1, "x": 2, "y": 0}]})",
       "outer_boundary[0]: \"x\" is given twice"},
      {R"({"outer_boundary": [[true, 0]]})", "outer_boundary[0]: \"true\" is not a number"},
      {"{\"a\": " + std::string(1000000, '['), "the JSON is nested more than 64 deep"},
  };
  for (const auto& [text, message] : cases) EXPECT_THAT(read(text), testing::StartsWith(message));
}

TEST(PolygonFile, HasRingsThatTouchParted) {
  // The second needs rounding, which takes the corner off the wall that it was on.
  for (const char* text : {"POLYGON((0 0, 9 0, 0 9), (0 0, 2 1, 1 2), (2 1, 4 2, 3 3))",
                           "POLYGON((0 0, 3 1, 0 9.00000000000000000001), (1 1/3, 2 2, 1 2))",
                           "POLYGON((0 0, 3 2, 0 9.00000000000000000001), (1 2/3, 2 2, 1 2))"}) {
    const PolygonFile file = parse_polygon(text);
    EXPECT_GT(file.displacement, 0);
    EXPECT_LT(file.displacement, 9e-6);
    EXPECT_FALSE(file.notices.empty());
  }
}

TEST(PolygonFile, IsChosenFromSeveral) {
  const std::string text = R"({"type": "FeatureCollection", "features": [
    {"type": "Feature", "properties": {"name": "closet"}, "geometry": {"type": "Polygon", "coordinates": [[[1, 1], [2, 1], [1, 2]]]}},
    {"type": "Feature", "properties": {}, "geometry": {"type": "Polygon", "coordinates": [[[0, 0], [9, 0], [0, 9]]]}},
    {"type": "Feature", "geometry": null},
    {"type": "Feature", "properties": {}, "geometry": {"type": "Polygon", "coordinates": [[[20, 0], [21, 0], [20, 1]]]}}]})";
  const auto chosen = [&](const ReadOptions& options, const ReadExtras& extras = {}) {
    return parse_polygon(text, options, "", extras).selected + 1;
  };
  EXPECT_EQ(chosen({}), 2U);
  EXPECT_EQ(chosen({}, {.guards = {Point{20, 0}}}), 3U);
  EXPECT_EQ(chosen({}, {.guards = {Point{1, 1}}}), 1U);
  EXPECT_EQ(chosen({}, {.guards = {Point{1, 1}, Point{5, 1}}}), 2U);
  EXPECT_EQ(chosen({.select = "3", .start = Point{1, 1}}), 3U);
  EXPECT_EQ(chosen({.select = "closet"}), 1U);
  EXPECT_THROW(chosen({.select = "4"}), InputError);
  EXPECT_THAT(parse_polygon(text).notices,
              testing::ElementsAre(
                  "taking polygon 2 of 3, the largest; --select takes another. The others have "
                  "2.4% of the area",
                  testing::HasSubstr(R"(1 other polygon within it ("closet"); --obstacles)")));
}

TEST(PolygonFile, NestsLooseRingsIntoPolygonsAndIslands) {
  const auto square = [](Coordinate low, Coordinate high) {
    return FileRing{Point{low, low}, Point{high, low}, Point{high, high}, Point{low, high}};
  };
  const Shapes shapes =
      nest_rings({square(4, 5), square(1, 9), square(20, 21), square(0, 10), square(3, 7)});
  ASSERT_EQ(shapes.size(), 3U);
  EXPECT_EQ(shapes[0].rings, (FileRings{square(0, 10), square(1, 9)}));
  EXPECT_EQ(shapes[1].rings, (FileRings{square(3, 7), square(4, 5)}));
  EXPECT_EQ(shapes[2].rings, FileRings{square(20, 21)});
}

TEST(PolygonFile, HasThePublishedCountsForTheLargestCheese) {
  if (cgshop_files().empty()) GTEST_SKIP() << "the CG:SHOP files are absent";
  const PolygonFile file =
      read_polygon_file(cgshop_files().front().parent_path() / "cheese100003.instance.json");
  EXPECT_EQ(vertex_count(file.gallery.polygon()), 100003U);
  EXPECT_EQ(hole_count(file.gallery.polygon()), 22205U);
  EXPECT_FALSE(file.displacement);
}

}  // namespace
}  // namespace coopguard::test
