// Files as users have them. Those in tests/hard-inputs are each modelled on one that was misread.

#include <gmock/gmock.h>

#include <numbers>

#include "harness/reading.hpp"

namespace coopguard::test {
namespace {

using testing::HasSubstr;

/// A file, and what must come of it.
struct HardInput {
  const char* name;
  std::size_t vertices;
  double area;
  const char* notice = nullptr;
  ReadOptions options = {};
};

void expect_read(const HardInput& input) {
  SCOPED_TRACE(input.name);
  const PolygonFile file =
      read_polygon_file(source_path("tests/hard-inputs") / input.name, input.options);
  EXPECT_EQ(vertex_count(file.gallery.polygon()), input.vertices);
  EXPECT_NEAR(area_in(file), input.area, 1e-4 * input.area);
  if (input.notice == nullptr) {
    EXPECT_THAT(file.notices, testing::IsEmpty());
  } else {
    EXPECT_THAT(file.notices, testing::Contains(HasSubstr(input.notice)));
  }
}

TEST(HardInputs, AreReadWithANoticeOfEachGuess) {
  const std::vector<HardInput> inputs{
      {"ros-grey-025.yaml", 4, 8, "--unknown free"},
      {"ros-grey-025.yaml", 14, 65, "edge", {.unknown = UnknownSpace::free}},
      {"ros-white-margin.yaml", 8, 56, "--start 3.5,3.5 takes"},
      {"qgis-wkt-centroids.csv", 4, 36, R"(2 of 3 ("b"))"},
      {"qgis-wkt-centroids.csv", 3, 50, R"(2 columns: "WKT", "name")", {.old_reading = true}},
      {"csv-name-column.csv", 4, 12, nullptr, {.select = "store"}},
      {"square-id.txt", 4, 100, "numbers the rows"},
      {"pandas-default.csv", 6, 126.5, "--header"},
      {"pandas-default.csv", 5, 128, nullptr, {.header = true}},
      {"floor-with-rooms.geojson", 4, 48, R"(("pillar"); --obstacles)"},

      {"ros-yaw-nan.yaml", 8, 16, "yaw is not a number"},
      {"ros-yaw.yaml", 8, 16, "own frame"},
      {"mode-case.yaml", 4, 9},
      {"pgm-comment.yaml", 4, 1},
      {"thresh-zero.yaml", 4, 1},
      {"hall.pgm", 8, 16, "in pixels"},
      {"qgis-wkt.csv", 8, 44, R"(the column "WKT")"},
      {"postgis.hex", 8, 44},
      {"room.svg", 8, 44},
      {"room.ipe", 8, 44},
      {"room.poly", 8, 44},
      {"csv-polygon-column.csv", 4, 81, "1 of 2"},
      {"seq.geojsonl", 4, 100, "1 of 2"},
      {"closed-line.geojson", 4, 48, "closed line as a ring"},
      {"prop-outer.geojson", 4, 100},
      {"geos-nan-z.wkt", 3, 50, "ordinates"},
      {"triangle.wkt", 3, 50},
      {"collection-tin.wkt", 4, 100, "TIN"},
      {"trivis-named.txt", 4, 100},
      {"trivis-map-points.txt", 7, 98},
      {"speckle.map", 4, 108, "dropped 4 of its 4 holes", {.min_hole = 2}},
      {"speckle.map", 20, 104, nullptr, {.min_hole = 1}},
  };
  std::ranges::for_each(inputs, expect_read);
  EXPECT_THAT(read("ring,x\n0,0\n0,4.5"), HasSubstr("line 1: the header names no column y"));
  EXPECT_THAT(read("ring,x,y\n"), HasSubstr("no points"));
}

TEST(HardInputs, AreRepairedOnRequest) {
  EXPECT_THAT(read("POLYGON((0 0, 8 0, 8 6, 0 6), (3 0, 5 0, 5 2, 3 2))"), HasSubstr("--repair"));
  if (!has_geos()) GTEST_SKIP() << "GEOS is missing";
  EXPECT_EQ(read("POLYGON((0 0, 8 0, 8 6, 0 6), (3 0, 5 0, 5 2, 3 2))", {.repair = true}),
            "not exact (0, 0)(3, 0)(3, 2)(5, 2)(5, 0)(8, 0)(8, 6)(0, 6)");
  const std::vector<HardInput> inputs{
      {"holes-share-side.wkt", 8, 46, "repaired", {.repair = true}},
      {"ring-loop.wkt", 7, 46, "parted", {.repair = true}},
      {"room.svg", 8, 44, nullptr, {.repair = true}},
      {"floor-with-rooms.geojson", 8, 44, "obstacles of 1", {.obstacles = true}},
      {"room.svg", 8, 7 * 5 - 3 * 3, "inward by 0.5", {.clearance = 0.5}},
  };
  std::ranges::for_each(inputs, expect_read);
  EXPECT_THAT(read("POLYGON((0 0, 8 0, 8 6))", {.clearance = 9}), HasSubstr("no floor is left"));
  // A bow tie falls apart, and two members that overlap become one.
  const std::string tie = "POLYGON((0 0, 6 6, 6 -2, 0 2))";
  EXPECT_NEAR(area_in(parse_polygon(tie, {.repair = true})), 19.2, 1e-9);
  EXPECT_NEAR(area_in(parse_polygon(tie, {.start = Point{0, 1}, .repair = true})), 1.2, 1e-9);
  EXPECT_EQ(area_in(parse_polygon("MULTIPOLYGON(((0 0, 4 0, 4 4, 0 4)), ((3 0, 6 0, 6 1, 3 1)))",
                                  {.repair = true})),
            18);
}

TEST(Images, OfEveryKindOfPngAreTheHall) {
  if (read("\x89PNG").find("libpng-dev") != std::string::npos) GTEST_SKIP() << "libpng is missing";
  expect_read({"ros-png.yaml", 8, 16});
  for (const char* name : {"hall-1-bit.png", "hall-16-bit-interlaced.png", "hall-grey-alpha.png",
                           "hall-palette.png", "hall-rgb.png", "hall-rgba.png"})
    expect_read({name, 8, 16, "in pixels"});
  const std::string hall = read_bytes(source_path("tests/hard-inputs/hall.png"));
  EXPECT_THAT(read(hall.substr(0, 50)), HasSubstr("malformed PNG"));
  EXPECT_THAT(read(read_bytes(source_path("tests/hard-inputs/huge-claim.png"))),
              HasSubstr("the file ends before its 30000 by 30000 pixels"));
}

double area_of_svg(const std::string& content, const ReadOptions& options = {}) {
  return area_in(parse_polygon("<svg>" + content + "</svg>", options));
}

TEST(Svg, KeepsLinesExactUnderTransforms) {
  EXPECT_EQ(
      read(
          R"svg(<svg><g transform="translate(10,0) scale(.5 2)"><path transform="rotate(90 1 1)" d="m1,1 2-0v1.5l-1.5.5z"/></g></svg>)svg"),
      "(10.5, 2)(10.5, 6)(9.75, 6)(9.5, 3)");
  EXPECT_EQ(
      read(
          R"svg(<svg><defs><rect id="r" width="1in" height="2"/></defs><use href="#r" x="1" transform="skewX(45)"/></svg>)svg"),
      "(1, 0)(97, 0)(99, 2)(3, 2)");
}

TEST(Svg, HeedsTheFillRule) {
  const std::string alike = R"( d="M0 0H8V6H0Z M3 2H5V4H3Z"/>)";
  EXPECT_EQ(area_of_svg("<path" + alike), 48);
  EXPECT_EQ(area_of_svg(R"(<path d="M0 0H8V6H0Z M3 2V4H5V2Z"/>)"), 44);
  EXPECT_EQ(area_of_svg(R"(<g style="fill-rule: evenodd"><path)" + alike + "</g>"), 44);
  EXPECT_EQ(area_of_svg(R"(<style>.a,.b{fill-rule:evenodd}</style><path class="b")" + alike), 44);
  EXPECT_EQ(
      area_of_svg(R"(<rect display="none" width="9" height="9"/><polygon points="0,0 2,0 0,2"/>)"),
      2);
}

TEST(Drawings, HaveTheAreasOfTheirCurves) {
  const double pi = std::numbers::pi;
  const auto ipe = [](const char* path) {
    return std::string(R"(<ipe><page><group matrix="2 0 0 1 5 5"><path>)") + path +
           "</path></group></page></ipe>";
  };
  const auto svg = [](const char* element) { return std::string("<svg>") + element + "</svg>"; };
  const std::vector<std::pair<std::string, double>> cases{
      {svg(R"(<circle r="2"/>)"), 4 * pi},
      {svg(R"svg(<ellipse rx="3" ry="1" transform="rotate(30)"/>)svg"), 3 * pi},
      {svg(R"(<rect width="4" height="4" rx="1"/>)"), 12 + pi},
      {svg(R"(<path d="M0 0H1A1 1 0 0 1 0 1Z"/>)"), pi / 4},
      {svg(R"(<path d="M0 0H1A1 1 0 0 0 0 1Z"/>)"), 1 - pi / 4},
      {svg(R"(<path d="M0 0H1a1 1 0 10-1 1Z"/>)"), 3 * pi / 4},
      {svg(R"(<path d="M0 0A2 1 90 0 1 0 8Z"/>)"), 4 * pi},
      {svg(R"(<path d="M0 0Q1 2 2 0T4 0V-3H0Z"/>)"), 12},
      {svg(R"(<path d="M0 0C0 1 1 1 1 0Z"/>)"), 0.6},
      {svg(R"(<path d="M0 0C0 1 1 1 1 0s1 -1 1 0H3V-3H0Z"/>)"), 9},
      {ipe("1 0 0 1 0 0 e"), 2 * pi},
      {ipe("0 0 m 1 0 l 1 0 0 -1 0 0 0 1 a h"), 3 * pi / 2},
      {ipe("0 0 m 0 1 1 1 1 0 c h"), 1.2},
      // The uniform spline round a square has 61/90 of its area.
      {ipe("0 0 3 0 3 3 0 3 u"), 2 * 9 * 61 / 90.0},
  };
  for (const auto& [text, area] : cases) {
    const PolygonFile file = parse_polygon(text, {.flatness = 1e-4});
    EXPECT_NEAR(area_in(file), area, 2e-3) << text;
    EXPECT_THAT(file.notices, testing::Contains(HasSubstr("--flatness")));
  }
}

TEST(NewFormats, RefuseWithTheCauseAndThePlace) {
  std::string bomb = R"(<svg><defs><rect id="0" width="1" height="1"/>)";
  for (int i = 1; i < 40; ++i) {
    const std::string use = "<use href='#" + std::to_string(i - 1) + "'/>";
    bomb += "<g id='" + std::to_string(i) + "'>" + use + use + "</g>";
  }
  const std::vector<std::pair<std::string, std::string>> cases{
      {"<svg>\n<path d='M0 0L1'/></svg>", "line 2, column 2: expected a number"},
      {"<svg><g id='a'><use href='#a'/></g></svg>", "nested more than 64 deep"},
      {bomb + "</defs><use href='#30'/></svg>", "unfolds to too many points"},
      {"<svg><use href='other.svg#a'/></svg>", "link that leads out of the file"},
      {"<ipe><page><path>0 0 m 1 l</path></page></ipe>", "\"l\" is not a number"},
      {"4000000000 2 0 0\n", "line 1: a polygon may have at most"},
      {"3 2 0 0\n1 0 0\n2 1 0\n3 0 1\n1 0\n1 1 7", "line 6: there is no vertex \"7\""},
      {"010300000001000000FFFFFF7F00000000000000000000",
       "line 1: byte 14: the geometry ends before"},
      {"WKT,name\n\"POLYGON((0 0, 1 0, 0 1))\",a\n\"POLYGON((0 0, 1\",b", "in the row of line 3"},
      {"PK\x03\x04", "unpack it first"},
  };
  for (const auto& [text, message] : cases) EXPECT_THAT(read(text), HasSubstr(message));
}

TEST(Features, AreChosenByTheirProperties) {
  const std::string table = R"csv(level;kind;geom
0;room;POLYGON((0 0, 1 0, 0 1))
"0;1";stairs;POLYGON((0 0, 2 0, 0 2))
1;"a ""big""
room";POLYGON((0 0, 3 0, 0 3)))csv";
  const auto area = [&](const char* where) {
    return area_in(parse_polygon(table, {.where = where}));
  };
  EXPECT_EQ(area("level=0"), 2);
  EXPECT_EQ(area("level=0,kind!=stairs"), 0.5);
  EXPECT_EQ(area("level=1|7"), 4.5);
  EXPECT_THROW(area("levle=1"), InputError);
  EXPECT_THROW(area("level=2"), InputError);
}

}  // namespace
}  // namespace coopguard::test
