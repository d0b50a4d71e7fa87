// Floor plans as people draw them. Each file in tests/hard-inputs/plans is modelled on one that
// users have.

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "cli/cli.hpp"
#include "harness/reading.hpp"

namespace coopguard::test {
namespace {

class Plans : public Cli {
 protected:
  void SetUp() override {
    Cli::SetUp();
    if (!has_geos() || shell("command -v ogr2ogr").status != 0)
      GTEST_SKIP() << "GEOS or ogr2ogr is missing";
    shell(R"(cp "$CORPUS"/../hard-inputs/plans/* "$CORPUS"/../../runs/flat.svg .)");
  }

  /// `expected` is "n=VERTICES h=HOLES area=AREA", or "area~AREA" for within 3%.
  void expect_floor(const std::string& arguments, const std::string& expected) const {
    const Outcome outcome = shell("coopguard convert " + arguments + " --out floor.wkt");
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    const PolygonFile file = parse_polygon(read("floor.wkt"), {});
    const Polygon& polygon = file.gallery.polygon();
    const std::size_t sign = expected.find_last_of("=~");
    const double area = std::stod(expected.substr(sign + 1));
    EXPECT_NEAR(area_in(file), area, (expected[sign] == '~' ? 0.03 : 1e-4) * area);
    if (expected.starts_with("n=")) {
      EXPECT_THAT(expected, testing::StartsWith(fmt::format("n={} h={} ", vertex_count(polygon),
                                                            hole_count(polygon))));
    }
  }

  /// `expected` is "notice:WORD", "refuse:WORD", or "says:WORD" for either.
  void expect_message(const std::string& name, const std::string& options,
                      const std::string& expected) const {
    const Outcome outcome =
        shell(fmt::format("coopguard solve {0} {1} >/dev/null 2>said; status=$?; sed 's/{0}//' "
                          "said | cat - guards.*; exit $status",
                          name, options));
    const std::size_t colon = expected.find(':');
    const auto lower = [](std::string text) {
      std::ranges::transform(text, text.begin(),
                             [](unsigned char letter) { return std::tolower(letter); });
      return text;
    };
    EXPECT_THAT(lower(outcome.out), HasSubstr(lower(expected.substr(colon + 1))));
    EXPECT_THAT(outcome.status, testing::AnyOf(expected.starts_with("refuse") ? 2 : 0,
                                               expected.starts_with("notice") ? 0 : 2));
  }
};

struct PlanCase {
  std::string file, options, expected;
};

std::vector<PlanCase> plan_cases() {
  std::istringstream table(read_bytes(source_path("tests/hard-inputs/plans/cases.tsv")));
  std::vector<PlanCase> cases;
  for (PlanCase row; std::getline(table, row.file, '\t') &&
                     std::getline(table, row.options, '\t') && std::getline(table, row.expected);)
    cases.push_back(row);
  cases.erase(cases.begin());
  return cases;
}

class PlansOf : public Plans, public testing::WithParamInterface<std::size_t> {};

TEST_P(PlansOf, GiveTheirFloorOrSayWhyNot) {
  const std::vector<PlanCase> cases = plan_cases();
  ASSERT_GE(cases.size(), 67U);
  for (std::size_t i = GetParam(); i < cases.size(); i += 3) {
    const auto& [file, options, expected] = cases[i];
    SCOPED_TRACE(file + " " + options);
    if (expected.find(':') == std::string::npos) {
      expect_floor(file + " " + options, expected);
    } else {
      expect_message(file, options, expected);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(EveryThird, PlansOf, testing::Values(0, 1, 2));

TEST_F(Plans, HaveTheirLayersListedThoughThePolygonIsInvalid) {
  EXPECT_THAT(shell("coopguard inspect by-needs-valid.dxf --by Layer").out,
              HasSubstr("Layer=ZONES: 2 features"));
}

TEST_F(Plans, PastTheLimitAreRefusedBeforeTheyAreTraced) {
  for (const std::string name : {"checker.png", "dots.png"})
    EXPECT_THAT(shell("coopguard inspect " + name).err,
                testing::AnyOf(HasSubstr("at most 20000000 vertices"), HasSubstr("libpng-dev")));
}

TEST_F(Plans, HaveGapsToTheOutsideShutAndInnerDoorsLeftOpen) {
  // Two rooms of 4 by 4. The partition has a door of 1, and the outer wall a gap of 2.
  write("p.svg",
        R"(<svg><path fill="none" stroke="red" d="M1 0H0V4H8V0H3 M4 0V1.5 M4 2.5V4"/></svg>)");
  EXPECT_THAT(shell("coopguard inspect p.svg --walls --wall-width 0.01").err,
              HasSubstr("--close-gaps"));
  expect_floor("p.svg --walls --wall-width 0.01 --close-gaps 1.9", "area~16");
  expect_floor("p.svg --walls --wall-width 0.01 --close-gaps 2.1", "area~32");
}

TEST_F(Plans, AreJoinedAcrossCracks) {
  write("p.wkt", "POLYGON((0 0, 4 0, 4 4, 0 4)) POLYGON((4.001 1, 7 1, 7 2, 4.001 2))");
  expect_floor("p.wkt --join", "n=4 h=0 area=16");
  expect_floor("p.wkt --join --close-gaps 0.01", "n=8 h=0 area=19");
}

TEST_F(Plans, AreDrawnOverTheirSource) {
  EXPECT_THAT(
      shell("coopguard render flat.svg --walls --where layer=walls --close-gaps 120 --out -").out,
      HasSubstr(R"(id="source")"));
}

TEST_F(Plans, InDegreesAreMeasuredInMetresAndGuardedInDegrees) {
  // At 60 degrees north, this is 55.8 m by 111.4 m.
  write(
      "p.geojson",
      R"({"type": "Polygon", "coordinates": [[[10.001, 60.001], [10.002, 60.001], [10.002, 60.002], [10.001, 60.002]]]})");
  expect_floor("p.geojson --metres --clearance 10", "area~3272");
  EXPECT_THAT(shell("coopguard solve p.geojson --simplify 0.1").err,
              HasSubstr("larger than the polygon"));
  const json guard =
      json_of("coopguard solve p.geojson --metres --clearance 10 --json --out r.json")
          .at("guards")[0];
  EXPECT_NEAR(std::abs(guard.at("x").get<double>() - 10.0015), 0.0005 - 10 / 55'800.0, 1e-6);
  EXPECT_NEAR(std::abs(guard.at("y").get<double>() - 60.0015), 0.0005 - 10 / 111'412.0, 1e-6);
  EXPECT_EQ(
      shell("coopguard verify p.geojson r.json && coopguard render r.json --out r.svg").status, 0);
}

TEST_F(Plans, ThatNowReadOtherwiseAreVerifiedAsTheOlderResultHoldsThem) {
  write("p.wkt", "POLYGON((20 20, 24 20, 24 24, 20 24))");
  json result = json_of("coopguard solve p.wkt --json");
  result["program_version"] = "0.3.0";
  result["options"]["polygon"] = "stray-ring.dxf";
  result["options"].erase("format");
  write("old.json", result.dump());
  const Outcome outcome = shell("coopguard verify stray-ring.dxf old.json");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.err, HasSubstr("the result holds"));
}

TEST_F(Plans, ThatArePublicGiveTheirFloors) {
  const auto maps = shared_folder() / "maps";
  if (!std::filesystem::exists(maps)) GTEST_SKIP() << "the public maps are missing";
  setenv("MAPS", maps.c_str(), 1);
  // The counts, and the areas of Barcelona and the storey, are from another reader. The other areas
  // are ours, of floors that were compared with their drawings. The house only has to
  // be read: its largest polygon is one wing.
  std::vector<std::pair<std::string, std::string>> plans{
      {"barcelona/plan.dxf --walls --where 'Layer=Walls|Crystal|Columns' --wall-width 0.05 "
       "--close-gaps 20",
       "area~535"},
      {"jupedsim/ISO-Office.dxf --where 'Layer=walkablearea|jps-obstacles'",
       "n=112 h=3 area~204.9"},
      {"jupedsim/Gallery.dxf --where 'Layer=jps-walkablearea|jps-obstacles'",
       "n=552 h=16 area~685.5"},
      {"rmf/battle_royale.svg --walls", "area~4205"},
      {"ha-floorplan/home.svg", "area~9297"},
      {"wrld-office/cad.dxf --walls --where 'Layer=wall|concr|windows line|Plaster' --wall-width "
       "20 --close-gaps 2500",
       "area~6.46e8"},
      {"wrld-office/cad.dxf --where Layer=floor --join", "area~7.77e8"}};
  // The storey has 63,000 entities.
  plans.resize(quick_or_full(5, 7));
  for (const auto& [plan, floor] : plans) {
    SCOPED_TRACE(plan);
    expect_floor(R"("$MAPS"/)" + plan, floor);
  }
}

}  // namespace
}  // namespace coopguard::test
