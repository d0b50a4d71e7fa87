#include "cli/cli.hpp"
#include "coopguard/coopguard.hpp"
#include "harness/polygons.hpp"
#include "library/stayer.hpp"

namespace coopguard::test {
namespace {

/// A result without what depends on the machine.
json timeless(json result) {
  for (const char* key : {"seconds", "phase_seconds", "peak_memory"}) result.erase(key);
  return result;
}

/// An L, in halves.
Floor ell() {
  return Floor({parse_point("-1", "0"), parse_point("1", "0"), parse_point("1", "1"),
                parse_point("0", "1"), parse_point("0", "2.5"), parse_point("-1", "5/2")});
}

TEST_F(Cli, AndTheLibraryGiveTheSameFiles) {
  const Floor plan = read_polygon(source_path("runs/floor-plan.wkt"), {.simplify = 0.1});
  const RunResult ran = run(plan, {.algorithm = "waves",
                                   .start = parse_point("7/2", "1.25"),
                                   .seed = 3,
                                   .fewest = true,
                                   .effort = 1});
  EXPECT_EQ(
      timeless(json::parse(to_json(ran))),
      timeless(json_of(
          R"(coopguard run "$PLAN" --simplify 0.1 --algorithm waves --start 7/2,1.25 --seed 3 --fewest --effort 1 --json --out r.json)")));
  EXPECT_EQ(figure(ran, {.round = 9, .legend = true}),
            shell("coopguard render r.json --round 9 --legend --out -").out);
  EXPECT_EQ(timeless(json::parse(to_json(solve(plan, {.channels = true})))),
            timeless(json_of(R"(coopguard solve "$PLAN" --simplify 0.1 --channels --json)")));
  EXPECT_EQ(figure(plan), shell(R"(coopguard render "$PLAN" --simplify 0.1 --out -)").out);
  EXPECT_EQ(
      json::parse(to_json(run(generate("office", {.vertices = 60, .seed = 4})))).at("digest"),
      json_of("coopguard generate office --vertices 60 --seed 4 --out - | coopguard run - --json")
          .at("digest"));
}

TEST(Library, AnswersInTheFloorsOwnUnits) {
  const Floor floor = ell();
  EXPECT_EQ(floor.rings().at(0).at(4), parse_point("0", "5/2"));
  EXPECT_TRUE(floor.is_exact());
  const RationalPoint corner = parse_point("1", "1");
  EXPECT_EQ(look(floor, corner).vertices,
            (std::vector<RationalPoint>{Point{0, 1}, Point{-1, 0}, Point{1, 0}}));
  EXPECT_EQ(look(floor, corner, {.perception = Perception::proximity}).panorama->sightings.size(),
            3U);
  const RationalPoint unseen = verify(floor, std::vector{corner}).unseen.value();
  EXPECT_TRUE(unseen.approximate_x() <= 0 && unseen.approximate_y() > 1) << unseen;
  EXPECT_TRUE(verify(floor, run(floor).guards).verified());
  EXPECT_EQ(solve(floor, {.fewest = true}).lower_bound, 1U);
}

TEST(Library, RunsTheCallersAlgorithm) {
  const Context own{.algorithms = {own_algorithm<Stayer>()}};
  const RunResult result = run(ell(), {.start = Point{1, 1}, .parameters = {{"rounds", 7}}}, own);
  EXPECT_EQ(std::tuple(result.algorithm, result.agents, result.rounds, result.verified()),
            std::tuple("stayer", 2, 7, false));
  EXPECT_THAT(figure(result, {}, own), HasSubstr("<svg"));
  EXPECT_THROW(run(ell(), {.parameters = {{"rounds", 0}}}, own), RunFailure);
}

TEST(Library, PrintsNothingAndTellsItsCaller) {
  testing::internal::CaptureStdout();
  testing::internal::CaptureStderr();
  std::string notices;
  std::optional<Progress> progress;
  const Context context{.on_notice = [&](std::string_view notice) { notices += notice; },
                        .on_progress = [&](const Progress& told) { progress = told; },
                        .stop_requested = [&] { return progress.has_value(); }};
  const RunResult stopped =
      run(generate("office", {.vertices = 900}), {.algorithm = "proximity"}, context);
  EXPECT_EQ(testing::internal::GetCapturedStdout() + testing::internal::GetCapturedStderr(), "");
  EXPECT_FALSE(stopped.finished);
  EXPECT_THAT(notices, HasSubstr("may take many minutes"));
  EXPECT_THAT(progress.value().text, HasSubstr("round"));
}

TEST(Library, StopsARunWithinAnAgentsSearch) {
  const Floor floor = generate("office", {.vertices = 600});
  const std::uint64_t rounds = run(floor, {.algorithm = "waves"}).rounds;
  // It says so only once, and only after more questions than the rounds before the search ask.
  std::uint64_t asked = 0;
  const RunResult stopped = run(floor, {.algorithm = "waves", .fewest = true, .effort = 1000},
                                {.stop_requested = [&] { return ++asked == rounds; }});
  EXPECT_FALSE(stopped.finished);
  EXPECT_LT(stopped.rounds, rounds - 1);
  EXPECT_EQ(stopped.digest,
            run(floor, {.algorithm = "waves", .max_rounds = stopped.rounds}).digest);
}

TEST(Library, NamesTheCauseOfBadInput) {
  const std::vector<std::pair<std::function<void()>, const char*>> calls{
      {[] { read_polygon("absent.wkt"); }, "absent.wkt: cannot open"},
      {[] { static_cast<void>(Floor(Floor::Ring())); }, "no vertices"},
      {[] {
         Floor({Point{0, 0}, Point{1, 1}, Point{1, 0}, Point{0, 1}});
       },
       "invalid polygon"},
      {[] { read_polygon("any.wkt", {.simplify = -1}); }, "--simplify"},
      {[] { read_polygon("any.wkt", {.clearance = NAN}); }, "--clearance"},
      {[] { generate("maze", {.vertices = 9}); }, "no family"},
      {[] { generate("comb", {}); }, "not 0"},
      {[] { run(ell(), {.algorithm = "wave"}); }, "is none of delaunay"},
      {[] { run(ell(), {.engine = Engine{7}}); }, "--engine"},
      {[] {
         run(ell(), {.start = Point{1, 2}});
       },
       "(1, 2) is outside"},
      {[] { run(ell(), {.agents = 0}); }, "--agents"},
      {[] {
         run(ell(), {.parameters = {{"pace", 1}}});
       },
       "no parameter"},
      {[] { run(ell(), {.threads = 0}); }, "--threads"},
      {[] { run(ell(), {.resume = true}); }, "--resume needs --checkpoint"},
      {[] { solve(ell(), {.effort = 3}); }, "--effort needs --fewest"},
      {[] {
         look(ell(), Point{9, 9});
       },
       "outside"},
      {[] { figure(ell(), {.layers = {{"walls"}}}); }, "is none of"},
      {[] { to_json(Result()); }, "came from neither"}};
  for (const auto& [call, cause] : calls)
    EXPECT_THAT(call, testing::ThrowsMessage<InputError>(HasSubstr(cause)));
}

}  // namespace
}  // namespace coopguard::test
