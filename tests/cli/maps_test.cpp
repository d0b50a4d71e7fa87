#include <cmath>

#include "cli/cli.hpp"
#include "harness/reading.hpp"

namespace coopguard::test {
namespace {

class Maps : public Cli {
 protected:
  void SetUp() override {
    Cli::SetUp();
    shell(R"(cp "$CORPUS"/../hard-inputs/* .)");
  }

  bool has_ogr2ogr() const { return shell("command -v ogr2ogr").status == 0; }
};

TEST_F(Maps, AResultIsVerifiedAsItWasRead) {
  if (!has_geos()) GTEST_SKIP() << "GEOS is missing";
  const json result = json_of(
      "coopguard solve floor-with-rooms.geojson --obstacles --clearance 0.25 --json --out r.json");
  EXPECT_EQ(result.at("options").at("clearance"), 0.25);
  EXPECT_THAT(shell("coopguard verify floor-with-rooms.geojson r.json").out, HasSubstr("1 hole"));
  EXPECT_EQ(
      shell(
          "coopguard verify floor-with-rooms.geojson r.json && coopguard render r.json --out r.svg")
          .status,
      0);
}

TEST_F(Maps, AResultOfAnOldVersionKeepsItsReading) {
  json result = json_of("coopguard solve ros-grey-025.yaml --old-reading --json");
  EXPECT_EQ(result.at("polygon").at("holes"), 1);
  result.at("options").erase("old_reading");
  write("old.json", result.dump());
  EXPECT_EQ(shell("coopguard verify ros-grey-025.yaml old.json").status, 0);
}

TEST_F(Maps, ATurnedMapGivesItsGuardsInTheWorldToo) {
  write("turned.yaml",
        "image: hall.pgm\nresolution: 1\norigin: [10, 20, 1.5707963267948966]\nfree_thresh: 0.196");
  const json result = json_of("coopguard solve turned.yaml --json --guards g.csv");
  for (const json& guard : result.at("guards")) {
    EXPECT_NEAR(guard.at("world")[0], 10 - (guard.at("y").get<double>() - 20), 1e-9);
    EXPECT_NEAR(guard.at("world")[1], 20 + (guard.at("x").get<double>() - 10), 1e-9);
  }
  EXPECT_THAT(read("g.csv"), testing::StartsWith("x,y,world_x,world_y\n"));
  EXPECT_EQ(shell("coopguard verify turned.yaml g.csv").status, 0);
}

TEST_F(Maps, AreDrawnWithTheirFirstRowOnTop) {
  // Its first vertex is the top right corner.
  EXPECT_THAT(shell("coopguard solve gamma.map --out r.json && coopguard render r.json --layers "
                    "polygon --out -")
                  .out,
              HasSubstr("M1016.00 16.00"));
}

TEST_F(Maps, AreWrittenAsCgshopsToolsWantThem) {
  const json instance =
      json_of("coopguard convert clockwise.wkt --out room.json >&2 && cat room.json");
  EXPECT_EQ(instance.at("name"), "room");
  EXPECT_EQ(instance.at("outer_boundary")[1], json({{"x", 10}, {"y", 0}}));
  EXPECT_EQ(instance.at("holes")[0][1], json({{"x", 4}, {"y", 4}}));
}

TEST_F(Maps, AreFoundByPatternAndReadWithOptionsInAnExperiment) {
  write("e.yaml", "{polygons: '*.map', min_hole: 2, start: [0.5, 0.5], ranks: 1}");
  EXPECT_EQ(shell("coopguard sweep e.yaml --out swept").status, 0);
  EXPECT_EQ(shell("cat swept/logs/* | grep -c 'dropped 4 of'; grep -c ,ok, swept/results.csv").out,
            "1\n2\n");
  EXPECT_EQ(shell("coopguard sweep weak-False.yaml --list --out none").status, 0);
}

TEST_F(Maps, OfGisAndCadGoThroughOgr2ogr) {
  EXPECT_THAT(shell("PATH=/none $(command -v coopguard) inspect room.dxf").err,
              HasSubstr("DXF files are read by ogr2ogr, which is missing: install gdal-bin"));
  if (!has_ogr2ogr()) GTEST_SKIP() << "ogr2ogr is missing";
  EXPECT_EQ(json_of("coopguard inspect room.dxf --json").at("polygons")[0].at("area"), 44);
  for (const std::string name : {"plan.shp", "plan.gpkg", "plan.kml"}) {
    const json listed = json_of("ogr2ogr " + name +
                                " floor-with-rooms.geojson && coopguard inspect --json " + name);
    EXPECT_EQ(listed.at("polygons")[1].at("name"), "pillar") << name;
  }
  for (const auto& [command, status] : {std::pair{"solve --out plan.json", 0},
                                        {"solve --out plan.dbf", 2},
                                        {"run --trace plan.shx", 2}})
    EXPECT_EQ(shell(std::string("coopguard ") + command + " plan.shp --select pillar").status,
              status)
        << command;
  EXPECT_EQ(shell("coopguard inspect plan.shp").status, 0);
  // A file that names another is not followed, whatever it is said to be.
  write("link.dxf",
        "<OGRVRTDataSource><OGRVRTLayer "
        "name='plan'><SrcDataSource>plan.shp</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>");
  EXPECT_EQ(shell("coopguard inspect link.dxf --format dxf").status, 2);
}

TEST_F(Maps, OfOpenStreetMapKeepEveryKindOfArea) {
  if (!has_ogr2ogr()) GTEST_SKIP() << "ogr2ogr is missing";
  std::string osm =
      "<osm version='0.6'><node id='1' lat='0' lon='0'/><node id='2' lat='0' lon='1'/>"
      "<node id='-3' lat='1' lon='0'/>";
  int ways = 0;
  for (const std::string key : {"amenity", "building", "building:part", "indoor", "room", "shop"})
    osm += "<way id='" + std::to_string(++ways) +
           "'><nd ref='1'/><nd ref='2'/><nd ref='-3'/><nd ref='1'/><tag k='" + key +
           "' v='yes'/></way>";
  write("plan.osm", osm + "</osm>");
  EXPECT_EQ(json_of("coopguard inspect plan.osm --json").at("polygons").size(), ways);
}

TEST_F(Maps, GiveOgr2ogrNoSocket) {
  write("ogr2ogr",
        "#!/usr/bin/env python3\nimport socket, sys\ntry:\n  socket.socket()\nexcept OSError:\n  "
        "sys.exit('no socket')\n");
  EXPECT_THAT(shell("chmod +x ogr2ogr; ./ogr2ogr && PATH=.:$PATH coopguard inspect room.dxf").err,
              HasSubstr("cannot read it as DXF: no socket"));
}

TEST_F(Maps, ThatArePublicAreEachGuarded) {
  const auto maps = shared_folder() / "maps";
  if (!std::filesystem::exists(maps) || !has_geos() || !has_ogr2ogr())
    GTEST_SKIP() << "the public maps, GEOS or ogr2ogr are missing";
  setenv("MAPS", maps.c_str(), 1);
  for (const std::string map :
       {"aws-warehouse/map.yaml", "linorobot/playground.yaml",
        "willow/*.yaml --min-hole 0.03 --clearance 0.15", "movingai/*.map",
        "caserne/caserne.geojson --where level=0",
        "caserne/caserne.osm --where level=0,indoor=corridor --obstacles", "blockgroups/*.shp"}) {
    const Outcome outcome =
        shell(R"(coopguard run --out r.json "$MAPS"/)" + map + R"( && coopguard verify "$MAPS"/)" +
              map.substr(0, map.find(' ')) + " r.json");
    EXPECT_EQ(outcome.status, 0) << map << outcome.err;
  }
  EXPECT_EQ(json_of(R"(coopguard inspect "$MAPS"/caserne/caserne.geojson --by indoor --json)")
                .at("by")
                .at("corridor"),
            9);
}

}  // namespace
}  // namespace coopguard::test
