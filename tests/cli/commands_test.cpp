#include <algorithm>

#include "cli/cli.hpp"

namespace coopguard::test {
namespace {

using testing::ContainsRegex;

TEST_F(Cli, RunPrintsEachCountBesideItsBound) {
  const Outcome outcome = shell(R"(coopguard run "$PLAN")");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.err, "");
  EXPECT_THAT(outcome.out, HasSubstr("50 vertices, 5 holes, 58 triangles"));
  EXPECT_THAT(outcome.out, ContainsRegex("guards +[0-9]+ +at most 29"));
  EXPECT_THAT(outcome.out, ContainsRegex("verified +yes"));
}

TEST_F(Cli, RunWritesAResultInTheFilesUnits) {
  write("t.wkt", "POLYGON((-1.5 2, 4 2, 0 5.25))");
  const json result =
      json_of("coopguard run t.wkt --algorithm small-memory --start -1.5,2 --id-seed 3 --out -");
  const json expected = R"({"format": "coopguard-result", "version": 1, "algorithm": "small-memory",
    "perception": "depth", "agents": 1, "ranks": 1, "guard_bound": 1, "verified": true, "finished": true,
    "polygon": {"vertices": 3, "holes": 0, "exact": true, "displacement": 0}, "distance": 0, "word_bits": 8,
    "guards": [{"x": -1.5, "y": 2, "exact": ["-3/2", "2"]}],
    "options": {"polygon": "t.wkt", "start": ["-3/2", "2"], "id_seed": 3, "seed": 0, "sleep": true, "max_rounds": null,
                "scheduler": "fsync", "non_rigid": null, "crashes": 0, "crash": "", "frames": "common", "starts": null,
                "adversary_seed": 0, "schedule": null, "engine": "fast", "fewest": false, "effort": null,
                "parameters": "", "watch": "", "format": "wkt", "select": null, "simplify": null, "where": null, "columns": null,
                "header": false, "closed_lines": false, "unknown": null, "flatness": null, "repair": false,
                "obstacles": false, "min_hole": null, "clearance": null, "old_reading": false,
                "metres": false, "walls": false, "wall_width": null, "join": false, "close_gaps": null},
    "geometry": {"origin": ["-3/2", "2"], "unit": "1/4", "rings": [[0, 0, 22, 0, 6, 13]]}})"_json;
  for (const auto& [key, value] : expected.items()) EXPECT_EQ(result.at(key), value) << key;
  for (const char* count : {"rounds", "broadcasts"}) {
    int sum = 0;
    for (const json& phase : result.at("phases")) sum += phase.at(count).get<int>();
    EXPECT_EQ(result.at(count), sum);
  }
  for (const char* key : {"peak_state_bits", "peak_light_bits"}) EXPECT_GT(result.at(key), 0);
  EXPECT_GT(result.at("seconds").at("total"), 0);
}

TEST_F(Cli, RunStopsAtTheLimitWithStatus4) {
  const json result = json_of(R"(coopguard run "$PLAN" --max-rounds 10 --out -)", 4);
  EXPECT_EQ(result.at("rounds"), 10);
  EXPECT_EQ(result.at("finished"), false);
  EXPECT_EQ(result.at("verified"), false);
}

TEST_F(Cli, RunStopsOnASignalWithStatus4) {
  // Bit 15 of SigCgt says that it has begun to catch SIGTERM.
  const Outcome outcome = shell(R"(coopguard generate zigzag --vertices 5000 --out z.wkt
    coopguard run z.wkt --no-sleep &
    until grep -qE '^SigCgt:.*[4-7c-f]...$' /proc/$!/status; do sleep 0.05; done
    kill $!; wait $!)");
  EXPECT_EQ(outcome.status, 4);
  EXPECT_THAT(outcome.err, HasSubstr("stopped by a signal"));
}

TEST_F(Cli, SolveAndRunListTheChannels) {
  for (const std::string command :
       {"solve --channels", "run --algorithm leader", "run --algorithm channels"}) {
    const json result = json_of("coopguard " + command + R"( "$CORPUS/rigid.wkt" --out -)");
    EXPECT_EQ(result.at("guard_bound"), 2);
    EXPECT_EQ(result.at("verified"), true);
    ASSERT_EQ(result.at("channels").size(), 1U);
    EXPECT_EQ(result.at("channels")[0].at("piece").size(), 3U);
    EXPECT_EQ(result.at("channels")[0].at("witness").size(), 3U);
  }
  EXPECT_EQ(json_of(R"(coopguard solve "$CORPUS/rigid.wkt" --out -)").at("guard_bound"), 3);
  EXPECT_EQ(
      shell(R"(coopguard solve --channels "$PLAN" --out r.json && coopguard verify "$PLAN" r.json)")
          .status,
      0);
}

TEST_F(Cli, SolveTakesFansWhereThereAreNoChannels) {
  const json fans = json_of(R"(coopguard solve --fans "$CORPUS/rigid.wkt" --json --out r.json)");
  EXPECT_EQ(fans.at("algorithm"), "centralized-fans");
  EXPECT_EQ(fans.at("guard_bound"), 2);
  EXPECT_EQ(shell("coopguard render r.json --out r.svg").status, 0);
  const std::string channels =
      R"(coopguard solve --channels --vertex-guards "$CORPUS/rigid.wkt" --json)";
  EXPECT_THAT(shell(channels).err, HasSubstr("the guards are those of --fans"));
  EXPECT_EQ(json_of(channels).at("guards"), fans.at("guards"));
}

TEST_F(Cli, ANoticeThatCannotBeWrittenLosesNothing) {
  EXPECT_EQ(
      shell(
          R"(coopguard run "$CORPUS/../samples/hall.pgm" --out k.json 2>/dev/full && test -s k.json)")
          .status,
      0);
}

TEST_F(Cli, APictureReplacesNoSourceOfItsRun) {
  shell(R"(cp "$CORPUS"/../hard-inputs/{room.svg,ros-png.yaml,hall.png} .)");
  for (const auto& [polygon, source] : {std::pair<std::string, std::string>{"room.svg", "room.svg"},
                                        {"ros-png.yaml", "hall.png"}}) {
    const std::string before = read(source);
    if (shell("coopguard run --out r.json --trace r.trace " + polygon).status != 0)
      GTEST_SKIP() << "libpng is missing";
    for (const std::string& subject : {std::string("r.json"), std::string("r.trace"), polygon})
      EXPECT_THAT(shell("coopguard render " + subject + " --out " + source).err,
                  HasSubstr("it is the input"));
    EXPECT_EQ(read(source), before);
  }
}

TEST_F(Cli, AStoppedRunSaysWhetherItsAgentsAreGuards) {
  const std::string stopped = "coopguard run --max-rounds 1 ";
  EXPECT_THAT(shell(stopped + R"("$CORPUS/triangle.wkt")").out, HasSubstr("are already guards"));
  EXPECT_THAT(shell(stopped + R"("$PLAN")").out, HasSubstr("are not yet guards"));
}

TEST_F(Cli, VerifyAcceptsAResult) {
  EXPECT_EQ(
      shell(R"(coopguard run "$PLAN" --out r.json && coopguard verify "$PLAN" r.json)").status, 0);
}

TEST_F(Cli, VerifyAcceptsAStoredResultOfVersion1) {
  EXPECT_EQ(shell(R"(coopguard verify "$CORPUS/few-flips.wkt" "$CORPUS/../stored/result-v1.json")")
                .status,
            0);
}

TEST_F(Cli, VerifyGivesWitnessesWithStatus1) {
  const auto verify = [&](const std::string& guards, const std::string& flags = "") {
    write("guards", guards);
    const Outcome outcome = shell(R"(coopguard verify "$CORPUS/square-hole.wkt" guards )" + flags);
    EXPECT_EQ(outcome.status, 1);
    return outcome.out;
  };
  EXPECT_THAT(verify("0 0"), HasSubstr("no guard sees ("));
  EXPECT_THAT(verify("0 0\n10 10"),
              ContainsRegex("not connected\n +1: \\(0, 0\\)\n +2: \\(10, 10\\)"));
  EXPECT_THAT(verify("0 0\n10 10\n10 0\n5 5"), ContainsRegex("outside +\\(5, 5\\)"));
  EXPECT_EQ(json::parse(verify("0 0\n10 10", "--json")).at("components"), "[[0], [1]]"_json);
}

TEST_F(Cli, InspectGivesTheBounds) {
  EXPECT_EQ(shell(R"(coopguard inspect - --ranks <"$PLAN")").out, "30\n");
  EXPECT_EQ(shell(R"(coopguard inspect "$CORPUS/triangle.wkt" --ranks)").out, "2\n");
  EXPECT_EQ(json_of(R"(coopguard inspect "$PLAN" --json)").at("polygon"),
            json_of(R"(coopguard run "$PLAN" --out -)").at("polygon"));
}

TEST_F(Cli, LookListsVerticesInAngularOrder) {
  const json look = json_of(R"(coopguard look "$CORPUS/needle.wkt" --from 0,3 --json)");
  EXPECT_EQ(
      look.at("vertices"),
      R"([["0", "0"], ["6", "0"], ["8", "3"], ["12", "3"], ["20", "3"], ["10", "6"], ["0", "6"]])"_json);
  EXPECT_THAT(shell(R"(coopguard look "$CORPUS/square-hole.wkt" --from 0,0)").out,
              HasSubstr("(10, 30/7)"));
}

TEST_F(Cli, ProximityPerceptionShowsOrderAloneAndSelectsItsAlgorithm) {
  EXPECT_EQ(
      json_of(R"(coopguard look "$CORPUS/needle.wkt" --from 0,3 --json --perception proximity)"),
      R"({"perception": "proximity", "at_vertex": true, "on_boundary": true, "vertices": [
    {"same_ray": false, "wall_to": 1}, {"same_ray": false, "wall_to": 2}, {"same_ray": false, "wall_to": null},
    {"same_ray": true, "wall_to": 5}, {"same_ray": true, "wall_to": null}, {"same_ray": false, "wall_to": 6},
    {"same_ray": false, "wall_to": null}]})"_json);
  const json result =
      json_of(R"(coopguard run "$CORPUS/square-hole.wkt" --perception proximity --out -)");
  EXPECT_EQ(result.at("algorithm"), "proximity");
  EXPECT_EQ(result.at("agents"), 5);
  EXPECT_EQ(result.at("guard_bound"), 4);
}

TEST_F(Cli, GenerateWritesBothFormats) {
  for (const std::string name : {"o.wkt", "o.json"}) {
    EXPECT_EQ(shell("coopguard generate office --vertices 301 --holes 7 --out " + name).status, 0);
    const json polygon = json_of("coopguard inspect --json " + name).at("polygon");
    EXPECT_EQ(polygon.at("vertices"), 301);
    EXPECT_EQ(polygon.at("holes"), 7);
  }
  EXPECT_THAT(read("o.json"), HasSubstr("outer_boundary"));
}

TEST_F(Cli, EveryCommandTakesAMapAndItsChoices) {
  const std::string map = R"( "$CORPUS/../samples/hall.movingai" )";
  EXPECT_EQ(json_of("coopguard inspect --json" + map).at("polygons").size(), 3U);
  EXPECT_EQ(json_of("coopguard inspect --json --start 6.5,3.5" + map).at("selected"), 3);
  EXPECT_EQ(json_of("coopguard look --json --from 6,0" + map).at("vertices").size(), 3U);
  for (const std::string choice : {"--select 2", "--start 6.5,3.5", "--simplify 0.8"}) {
    const Outcome outcome = shell("set -e; map=" + map.substr(1) + "; choice='" + choice + R"('
      coopguard solve "$map" $choice --out r.json --guards g.geojson
      coopguard verify "$map" r.json
      coopguard convert "$map" $choice --out used.pol
      coopguard verify used.pol g.geojson
      coopguard verify used.pol r.json 2>notices
      test ! -s notices
      coopguard run "$map" $choice --guards g.csv
      coopguard verify "$map" g.csv $choice)");
    EXPECT_EQ(outcome.status, 0) << choice << outcome.err;
  }
}

TEST_F(Cli, NoOutputReplacesAMapsImage) {
  const Outcome outcome =
      shell(R"(cp "$CORPUS"/../samples/hall.* . && coopguard run hall.ros --out hall.pgm)");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_TRUE(read("hall.pgm").starts_with("P2"));
}

TEST_F(Cli, AStartOnAVertexSurvivesRepair) {
  write("p.wkt", "POLYGON((0 0, 9 0, 0 9.000000000000000000001), (0 0, 2 1, 1 2))");
  for (const std::string start : {"0,0", "0,9.000000000000000000001"})
    EXPECT_EQ(shell("coopguard run p.wkt --start " + start).status, 0);
}

TEST_F(Cli, RenderDrawsTheSameFromAResultAndFromItsTrace) {
  const std::string layers =
      " --out - --view 1 --layers polygon,triangulation,tree,triplets,channels,guards,sight";
  for (const std::string algorithm : {"delaunay", "channels", "proximity"}) {
    ASSERT_EQ(
        shell(R"(coopguard run "$PLAN" --out r.json --trace t --algorithm )" + algorithm).status,
        0);
    const Outcome from_result = shell("coopguard render r.json" + layers);
    EXPECT_EQ(from_result.err, "");
    EXPECT_EQ(from_result.out, shell("coopguard render t" + layers).out);
    for (const char* layer :
         {"polygon", "triangulation", "tree", "triplets", "guards", "sight", "view"}) {
      EXPECT_THAT(from_result.out, HasSubstr("<g id=\"" + std::string(layer) + "\">\n<path"));
    }
  }
}

TEST_F(Cli, RenderMarksTheWitnessOfAFailureAlone) {
  const std::string marked = "<g id=\"witness\">\n<path";
  write("few", "0 0");
  EXPECT_THAT(
      shell(
          R"(coopguard solve "$PLAN" --channels --out - | tee r.json | coopguard render - --out -)")
          .out,
      testing::AllOf(HasSubstr("<g id=\"channels\">\n<path"), testing::Not(HasSubstr(marked))));
  EXPECT_THAT(shell("coopguard render r.json --guards few --out -").out, HasSubstr(marked));
}

TEST_F(Cli, RenderDrawsABarePolygonCroppedAndAtAWidth) {
  write("l.wkt", "POLYGON ((0 0, 4 0, 4 2, 2 2, 2 5, 0 5, 0 0))");
  const std::string render = "coopguard render l.wkt --crop 1,1,3,2 --width 200 ";
  const std::string figure = shell(render + "--out -").out;
  EXPECT_THAT(figure, HasSubstr(R"(width="200" height="100")"));
  EXPECT_THAT(figure, HasSubstr("M-100.00 200.00 300.00 200.00 300.00 0.00 100.00 0.00"));
  EXPECT_THAT(figure, testing::Not(HasSubstr("<text")));
  EXPECT_THAT(shell(render + "--legend --out -").out, HasSubstr(">holes and outside</text>"));
  EXPECT_THAT(shell("coopguard render l.wkt --crop 3,1,1,2 --out -").err,
              HasSubstr("--crop: X0 must be less"));
  EXPECT_THAT(shell("PATH=/none $(command -v coopguard) render l.wkt --out l.pdf").err,
              HasSubstr("librsvg2-bin"));
  if (shell("command -v rsvg-convert").status != 0) GTEST_SKIP() << "rsvg-convert is missing";
  EXPECT_THAT(shell(render + "--out l.png && " + render + "--out l.pdf && file l.png l.pdf").out,
              testing::ContainsRegex("PNG image data, 200 x 100.*PDF document"));
}

TEST_F(Cli, RenderDrawsAnyRound) {
  const json stopped = json_of(R"(coopguard run "$PLAN" --max-rounds 300 --json)", 4);
  const std::string rounds =
      json_of(R"(coopguard run "$PLAN" --trace t --json --out r.json)").at("rounds").dump();
  const std::string figure = shell("coopguard render t --round 300 --layers guards --out -").out;
  EXPECT_EQ(shell("coopguard render r.json --round 300 --layers guards --out -").out, figure);
  const std::string discs = figure.substr(figure.find("#0072b2"));
  EXPECT_EQ(std::ranges::count(discs, 'Z'), stopped.at("guards").size());
  EXPECT_THAT(shell("coopguard render t --round 0 --out -").out, HasSubstr(">29</text>"));
  EXPECT_EQ(shell("coopguard render t --layers polygon,guards --out - --round " + rounds).out,
            shell("coopguard render t --layers polygon,guards --out -").out);
  EXPECT_THAT(shell("coopguard render t --round 9999 --out -").err,
              HasSubstr("the run has " + rounds + " rounds"));
}

TEST_F(Cli, RenderOpensStoredFilesOfVersion1) {
  for (const std::string name : {"result-v1.json", "trace-v1.jsonl"}) {
    for (const char* out : {" --out a.svg", " --out a.html"}) {
      const Outcome outcome = shell(R"(coopguard render "$CORPUS"/../stored/)" + name + out);
      EXPECT_EQ(outcome.status, 0);
      EXPECT_EQ(outcome.err, "");
    }
  }
}

TEST_F(Cli, EveryCommandHasHelpWithAnExample) {
  for (const std::string command :
       {"run", "solve", "verify", "inspect", "look", "generate", "convert", "render", "check"}) {
    EXPECT_THAT(shell("coopguard --help").out, HasSubstr("  " + command + " "));
    const Outcome outcome = shell("coopguard " + command + " --help");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.out, HasSubstr("\n  coopguard " + command + " "));
  }
}

TEST_F(Cli, BadInputGetsOneLineAndStatus2) {
  const std::string square = "POLYGON((0 0, 10 0, 10 10, 0 10), (3 3, 3 7, 7 7, 7 3))";
  write("p.wkt", square);
  write("bow.wkt", "POLYGON((0 0, 2 2, 2 0, 0 2))");
  write("escape.wkt", "\x1b[2J");
  write("kept.json", "kept");
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "a command is required"},
      {"run", "POLYGON is required"},
      {"run p.wkt --fast", "--fast"},
      {"run absent.wkt", "absent.wkt: cannot open it"},
      {"run .", ".: cannot read it"},
      {"run escape.wkt", "\"\\x1B[2J\""},
      {"run bow.wkt --out kept.json",
       "bow.wkt: invalid polygon: the outer ring crosses itself, at (1, 1)"},
      {"run p.wkt --start 5,5", "--start: (5, 5) is outside the polygon"},
      {"run p.wkt --start 5", "--start: expected X,Y"},
      {"run p.wkt --agents 3", "3 is too few; delaunay needs 4"},
      {"run p.wkt --agents -1", "--agents: expected a whole number"},
      {"run p.wkt --algorithm leader --perception proximity", "leader is for depth perception"},
      {"run p.wkt --algorithm proximity --perception depth",
       "proximity is for proximity perception"},
      {"run p.wkt --algorithm magic", "delaunay"},
      {"run p.wkt --out absent/r.json", "cannot write absent/r.json"},
      {"run p.wkt --out ./p.wkt", "it is the input"},
      {"run p.wkt >/dev/full", "cannot write the output"},
      {"render p.wkt --out a.gif", "must end in .svg, .pdf, .png or .html"},
      {"render p.wkt --out a.html", "p.wkt: it is neither a result nor a trace"},
      {"render p.wkt --out a.svg --layers roof", "\"roof\" is none of"},
      {"convert p.wkt --out p.shp", "must end in one of"},
      {"run p.wkt --trace t.json --out ./t.json", "the same file"},
      {"run p.wkt --out g.geojson", "use --guards"},
      {"run p.wkt --simplify -1", "--simplify: \"-1\" is no length"},
      {"verify p.wkt bow.wkt", "bow.wkt: line 1, column 1: expected POINT or MULTIPOINT"},
      {"inspect p.wkt --json --ranks", "exclude each other"},
      {"look p.wkt --from 1,x", "--from: \"x\" is not a number"},
      {"generate comb --vertices 20 --holes 1 --out kept.json", "at most 0 holes"},
  };
  for (const auto& [arguments, message] : cases) {
    const Outcome outcome = shell("coopguard " + arguments);
    EXPECT_EQ(outcome.status, 2) << arguments;
    EXPECT_EQ(outcome.out, "") << arguments;
    EXPECT_THAT(outcome.err, HasSubstr(message));
    EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 1) << outcome.err;
  }
  EXPECT_EQ(read("p.wkt"), square);
  EXPECT_EQ(read("kept.json"), "kept");
  EXPECT_EQ(shell("ls").out, "bow.wkt\nescape.wkt\nkept.json\np.wkt\n");
}

TEST_F(Cli, AResultThatStandardOutputCannotTakeIsAnError) {
  shell("coopguard generate random --vertices 1000 --out large.wkt");
  for (const std::string command :
       {R"(PRTE_LAUNCHED=1 coopguard run "$CORPUS/triangle.wkt" --out -)",
        "coopguard run large.wkt --json"}) {
    const Outcome outcome = shell(command + " >/dev/full");
    EXPECT_EQ(outcome.status, 2) << command;
    EXPECT_THAT(outcome.err, HasSubstr("cannot write the output"));
  }
}

TEST_F(Cli, InspectFindsTheDepthFromTheStart) {
  // The hole hides the far corner from the first.
  EXPECT_EQ(json_of(R"(coopguard inspect "$CORPUS/square-hole.wkt" --depth --json)").at("depth"),
            2);
  const std::string inspect =
      "coopguard generate zigzag --vertices 42 --out z.wkt >&2; coopguard inspect z.wkt --json ";
  EXPECT_FALSE(json_of(inspect).contains("depth"));
  EXPECT_EQ(json_of(inspect + "--depth").at("depth"), 20);
  EXPECT_THAT(json_of(inspect + "--depth --start 100,4.5").at("depth").get<int>(),
              testing::AllOf(testing::Ge(10), testing::Le(11)));
}

TEST_F(Cli, ThreadsComeFromTheFlagTheEnvironmentOrTheCores) {
  const std::string run = R"( coopguard run "$PLAN" --out - )";
  EXPECT_EQ(json_of("OMP_NUM_THREADS=5" + run + "--threads 3").at("threads"), 3);
  EXPECT_EQ(json_of("OMP_NUM_THREADS=5" + run).at("threads"), 5);
  const std::string unset = "unset OMP_NUM_THREADS; ";
  EXPECT_EQ(
      json_of(unset +
              "taskset -c \"$(grep -Po 'Cpus_allowed_list:\\s*\\K\\d+' /proc/self/status)\"" + run)
          .at("threads"),
      1);
  EXPECT_EQ(json_of(unset + "SLURM_CPUS_PER_TASK=1" + run).at("threads"), 1);
  EXPECT_EQ(shell(run + "--threads 0").status, 2);
}

TEST_F(Cli, ACheckpointResumesOnOtherRanksAndThreads) {
  const std::string run = "coopguard run p.wkt --algorithm waves --out - ";
  const json unbroken = json_of("coopguard generate random --vertices 3000 --out p.wkt >&2; " +
                                run + "--trace whole");
  const std::string saving = run + "--trace parts --checkpoint c ";
  json_of(saving + "--threads 3 --max-rounds 100", 4);
  json_of(
      "OMP_WAIT_POLICY=passive mpirun.sh -np 3 " + saving + "--threads 2 --resume --max-rounds 200",
      4);
  const json resumed = json_of(saving + "--threads 1 --resume");
  EXPECT_EQ(resumed.at("digest"), unbroken.at("digest"));
  EXPECT_TRUE(read("parts") == read("whole"));
  const json& seconds = unbroken.at("seconds");
  EXPECT_GT(seconds.at("serial"), 0);
  EXPECT_LT(seconds.at("serial"), seconds.at("coordinator"));
}

TEST_F(Cli, TheSeedDecidesTheCoinsAndIsKeptWithTheRun) {
  const std::string run = R"(coopguard run "$PLAN" --algorithm waves --out - )";
  const json seeded = json_of(run + "--seed 5");
  EXPECT_EQ(seeded.at("options").at("seed"), 5);
  EXPECT_NE(seeded.at("digest"), json_of(run).at("digest"));
  json_of(run + "--seed 5 --checkpoint c --max-rounds 20", 4);
  EXPECT_THAT(shell(run + "--checkpoint c --resume").err, HasSubstr("has --seed 5, not 0"));
}

TEST_F(Cli, RendersANameThatXmlCannotHold) {
  write("a\xEF\xBF\xBE.wkt", "POLYGON ((0 0, 1 0, 0 1, 0 0))");
  EXPECT_THAT(shell("coopguard render a*.wkt --out -").out, HasSubstr("<title>a?.wkt<"));
}

TEST_F(Cli, LeavesNoFolderWhenItIsEndedWhileAToolRuns) {
  write("rsvg-convert", "#!/bin/sh\ntouch started\nexec sleep 50\n");
  const Outcome outcome = shell(
      "chmod +x rsvg-convert; mkdir tmp; PATH=$PWD:$PATH TMPDIR=$PWD/tmp coopguard render $PLAN "
      "--out p.pdf &\n"
      "until test -e started; do sleep 0.01; done; kill $!; wait $!; echo $?; ls tmp");
  EXPECT_EQ(outcome.out, "143\n");
}

TEST_F(Cli, SweepsFamiliesFromTheStartThatWasAsked) {
  write("e.yaml", "families: pillars\nsizes: 20\nstart: [-5, -5]\n");
  EXPECT_EQ(shell("coopguard sweep e.yaml --out out").status, 3);
  EXPECT_THAT(read("out/results.csv"), HasSubstr("is outside the polygon"));
}

}  // namespace
}  // namespace coopguard::test
