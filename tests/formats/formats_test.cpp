#include "formats/readers/formats.hpp"

#include <gmock/gmock.h>

#include <fstream>
#include <sstream>

#include "coopguard/geometry/number.hpp"
#include "coopguard/guarding/verifier.hpp"
#include "formats/readers/ros.hpp"
#include "harness/reading.hpp"
#include "harness/test_agents.hpp"

namespace coopguard::test {
namespace {

using testing::HasSubstr;

const std::string room = "(0, 0)(4.5, 0)(4.5, 3)(0, 3)(1, 1)(1, 2)(2, 2)(2, 1)";

std::string sample(const std::string& name) {
  return corpus_path("any").parent_path() / "../samples" / name;
}

TEST(Formats, AreEachDetectedAndRead) {
  for (const Format& format : formats()) {
    if (!format.is_text) continue;
    const bool is_map = format.name == "movingai" || format.name == "ros";
    const PolygonFile file =
        read_polygon_file(sample((is_map ? "hall." : "room.") + std::string(format.name)));
    EXPECT_EQ(file.options.format, format.name);
    if (!is_map) EXPECT_EQ(vertices_in(file), room) << format.name;
  }
}

TEST(Formats, CanBeForced) {
  EXPECT_EQ(read("3 0 0\n1 0\n0 1", {"pol"}), "(0, 0)(1, 0)(0, 1)");
  EXPECT_THAT(read("POLYGON((0 0, 1 0, 0 1))", {"pol"}),
              HasSubstr("line 1, column 1: expected the number of"));
}

TEST(Tables, PartRingsByBlankLinesOrAColumn) {
  for (const char* text :
       {"0 0\n4.5 0\n4.5 3\n0 3\n\n\n1 1\n1 2\n2 2\n2 1",
        "My room\nX (m);Y (m)\n0;0\n4,5;0\n4,5;3\n0;3\n;\n1;1\n1;2\n2;2\n2;1",
        "7,0,0\n7,4.5,0\n7,4.5,3\n7,0,3\n8,1,1\n8,1,2\n8,2,2\n8,2,1",
        "0 0 0\n4.5 0 0\n4.5 3 0\n0 3 0\n1 1 1\n1 2 1\n2 2 1\n2 1 1",
        "0 0 5\n4.5 0 6\n4.5 3 7\n0 3 8\n\n1 1 9\n1 2 9\n2 2 3\n2 1 4",
        "lat,lon,ring\n0,0,a\n0,4.5,a\n3,4.5,a\n3,0,a\n1,1,b\n2,1,b\n2,2,b\n1,2,b"}) {
    EXPECT_EQ(read(text), room) << text;
  }
  EXPECT_THAT(read("0 0 0\n0 4 0\n0 0 0\n1 1 1\n1 2 1\n1 3 1"), HasSubstr("add a header"));
}

TEST(Formats, RefuseWithTheCauseAndThePlace) {
  const std::string keys =
      R"(<graphml><key id="x" attr.name="vertex-coordinate-x"/><key id="y" attr.name="vertex-coordinate-y"/>)";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"4000000000\n0 0", "line 1, column 1: a polygon may have at most 20000000 vertices"},
      {"4 0 0 1 0 1 1", "line 1, column 14: the file ends before its counts are met"},
      {"3 0 0 1 0 1 1 0 7", "line 1, column 17: expected the end of the file, found \"7\""},
      {"// outer\n0 0\n1\n", "line 3: expected x and y, found \"1\""},
      {"[SCALE]\n0\n[BORDER]", "line 2: the scale must be positive"},
      {"[OBSTACLE]\n0 0\n1 0\n0 1", "read as trivis, it holds no polygon"},
      {"x,y\n0,0\n1,NaN\n", "line 3: \"NaN\" is not a number"},
      {keys + "<graph>", "malformed XML"},
      {keys + "<graph>\n<node id='a'><data key='x'>1</data></node></graph></graphml>",
       "line 2, column 2: this node lacks a coordinate"},
      {keys + "<graph><node id='a'><data key='x'>1</data><data "
              "key='y'>1</data></node></graph></graphml>",
       "its ring is not closed"},
      {"type octile\nheight 4000000000\nwidth 4000000000\nmap\n",
       "line 4: a map has 1 to 1073741824 pixels"},
      {"type octile\nheight 30000\nwidth 30000\nmap\n..",
       "line 4: the file ends before its 30000 by 30000 pixels do"},
      {"type octile\nheight 2\nwidth 2\nmap\n..\n.", "line 6: expected a row of 2 cells, found 1"},
      {"type octile\nheight 1\nwidth 2\nmap\n.?", "line 5: column 2: \"?\" is no kind of terrain"},
      {"image: a.pgm\nresolution: 1\norigin: [0, 0, east]\nfree_thresh: 0.2",
       "line 3: \"east\" is not a number"},
      {"image: absent.pgm\nresolution: 1\norigin: [0, 0, 0]\nfree_thresh: 0.2",
       "its image absent.pgm: there is no such file"},
      {"image: resolution\na: " + std::string(10000, '['), "malformed YAML"},
      {std::string(1000000, '['), "the JSON is nested more than 64 deep"},
      {R"({"type": "Point", "coordinates": [1, 2]})", "read as geojson, it holds no polygon"},
      {R"({"type": "Polygon", "coordinates": [[[0, 0], [1]]]})",
       "coordinates[0][1]: a point has 2 to 4 ordinates, not 1"},
  };
  for (const auto& [text, message] : cases) EXPECT_THAT(read(text), HasSubstr(message));
}

TEST(RosMaps, AreInTheMapsFrameWithTheFirstRowOnTop) {
  EXPECT_EQ(vertices_in(read_polygon_file(sample("hall.ros"))),
            "(-0.8, 2)(-0.8, 2.05)(-0.85, 2.05)(-0.85, 2.15)(-1, 2.15)(-1, 2)(-0.9, 2.1)(-0.9, "
            "2.05)(-0.95, 2.05)(-0.95, 2.1)");
  const auto free_area = [](const std::string& options, const std::string& image) {
    const std::string yaml = "{image: i, resolution: 1, origin: [0, 0], " + options + "}";
    Source source{yaml};
    RosMap(source).trace(image);
    return source.shapes.empty() ? 0 : area_of(source.shapes.front().rings);
  };
  // A grey of 204 is an occupancy of exactly 0.2, and 205 is unknown space.
  EXPECT_EQ(free_area("free_thresh: 0.2", "P5 3 1 255 \xFF\xCC\xCB"), 2);
  EXPECT_EQ(free_area("free_thresh: 0.2", "P5 3 1 255 \xFF\xCD\xCC"), 1);
  EXPECT_EQ(free_area("negate: 0", "P5 3 1 255 \xFF\xCE\xCC"), 2);
  EXPECT_EQ(free_area("free_thresh: 0.2, negate: 1", "P2 3 1 255 0 255 255"), 1);
  EXPECT_EQ(free_area("free_thresh: 0.2", "P5 2 1 65535 \xFF\xFF\x01\xFF"), 1);
  EXPECT_THROW(free_area("free_thresh: 0.2", "P5 3 2 255 \xFF\xFF"), InputError);
}

TEST(Rasters, GiveAValidPolygonForEachRegionWithExactlyItsPixels) {
  Random random(1);
  for (int runner = 0; runner < 300; ++runner) {
    const std::size_t size = 2 + random.below(9);
    std::vector<std::string> rows(size);
    std::string text = "type octile\nheight " + std::to_string(size) + "\nwidth " +
                       std::to_string(size) + "\nmap\n";
    for (std::string& row : rows) {
      while (row.size() < size) row += random.below(10) < 7 || &row == &rows.front() ? '.' : '@';
      text += row + "\n";
    }
    std::vector<std::string> traced(size, std::string(size, '@'));
    for (std::size_t region = 1, regions = 1; region <= regions; ++region) {
      const PolygonFile file = parse_polygon(text, {.select = std::to_string(region)});
      regions = file.listings.size();
      for (std::size_t y = 0; y < size; ++y) {
        for (std::size_t x = 0; x < size; ++x) {
          const RationalPoint centre(Homogeneous{2 * x + 1, 2 * y + 1, 2});
          if (file.gallery.contains(file.frame.to_grid(centre)))
            traced[y][x] = traced[y][x] == '@' ? '.' : '2';
        }
      }
      const Ring& outer = file.gallery.polygon().outer();
      for (std::size_t i = 2; i < outer.size(); ++i)
        EXPECT_NE(orientation(outer[i - 2], outer[i - 1], outer[i]), 0);
    }
    ASSERT_EQ(traced, rows);
  }
}

TEST(Rasters, BlockADiagonalPinch) {
  const PolygonFile file = read_polygon_file(sample("hall.movingai"));
  EXPECT_EQ(hole_count(file.gallery.polygon()), 1U);
  const auto centre = [&](int x, int y) {
    return file.frame.to_grid(RationalPoint(Homogeneous{2 * x + 1, 2 * y + 1, 2}));
  };
  EXPECT_FALSE(file.gallery.sees(centre(1, 2), centre(2, 1)));
}

std::filesystem::path public_folder() { return cgshop_files().front().parent_path().parent_path(); }

void expect_guarded(const Gallery& gallery) {
  const Polygon& polygon = gallery.polygon();
  const RunRecord record =
      run(gallery, {"delaunay", polygon.outer().front(), (triangle_count(polygon) + 1) / 2});
  EXPECT_TRUE(verify(gallery, record.guards).verified());
}

/// Every polygon of the file is read and guarded. Returns the sums of their vertices and holes.
std::pair<std::size_t, std::size_t> expect_all_guarded(const std::string& path,
                                                       bool may_be_parted) {
  const std::string text = read_text(path);
  std::pair<std::size_t, std::size_t> sums;
  const std::vector<Listing> listings = parse_polygon(text, {}, path).listings;
  for (std::size_t i = 0; i < listings.size(); ++i) {
    sums = {sums.first + listings[i].vertices, sums.second + listings[i].holes};
    // Each choice parses the whole file again, so of very many take a spread.
    if (i % (1 + listings.size() / 40) != 0) continue;
    const PolygonFile file = parse_polygon(text, {.select = std::to_string(i + 1)}, path);
    EXPECT_EQ(hole_count(file.gallery.polygon()), listings[i].holes);
    for (const std::string& notice : file.notices)
      EXPECT_TRUE(may_be_parted || notice.find("parted") == notice.npos);
    expect_guarded(file.gallery);
  }
  return sums;
}

TEST(PublicFiles, HaveTheirPublishedCountsAndAreGuarded) {
  if (cgshop_files().empty()) GTEST_SKIP() << "the public polygons are absent";
  std::ifstream index(public_folder() / "index.tsv");
  std::string line;
  std::getline(index, line);
  int files = 0;
  for (std::string name, polygons, vertices, holes, shape; std::getline(index, line); ++files) {
    std::istringstream(line) >> name >> polygons >> vertices >> holes >> shape;
    SCOPED_TRACE(name);
    const std::string path = public_folder() / name;
    if (shape == "invalid") {
      EXPECT_THAT(read(read_text(path)), testing::ContainsRegex("^invalid polygon: .*, at \\("));
    } else if (name.ends_with(".yaml") || name.ends_with(".map")) {
      expect_all_guarded(path, false);
    } else if (shape != "-" && std::stoul(vertices) < 50000) {
      EXPECT_EQ(read_polygon_file(path).listings.size(), std::stoul(polygons));
      EXPECT_EQ(expect_all_guarded(path, shape == "touching"),
                std::pair(std::stoul(vertices), std::stoul(holes)));
    }
  }
  EXPECT_GT(files, 40);
}

TEST(PublicFiles, OfJtsAreAcceptedJustIfValidThere) {
  if (cgshop_files().empty()) GTEST_SKIP() << "the public polygons are absent";
  const std::string xml = read_text(public_folder() / "jts/TestValid.xml");
  int cases = 0;
  for (std::size_t at = xml.find("<a>"); at != xml.npos; at = xml.find("<a>", at + 1)) {
    const std::string wkt = xml.substr(at + 3, xml.find("</a>", at) - at - 3);
    // A polygon without a point is valid there, but is nothing to guard.
    if (wkt.find("POLYGON") == wkt.npos || wkt.find_first_of("0123456789") == wkt.npos) continue;
    const bool valid = xml.find("true", at) < xml.find("false", at);
    const std::string outcome = read(wkt);
    EXPECT_EQ(outcome.starts_with('(') || outcome.starts_with("not exact"), valid)
        << wkt << outcome;
    ++cases;
  }
  EXPECT_GT(cases, 60);
}

}  // namespace
}  // namespace coopguard::test
