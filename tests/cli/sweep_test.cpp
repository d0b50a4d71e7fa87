#include "cli/cli.hpp"

namespace coopguard::test {
namespace {

class Sweep : public Cli {
 protected:
  /// As Python's own reader has it.
  json table(const std::string& folder = "out") const {
    return json_of(
        "python3 -c 'import csv, json, sys; print(json.dumps(list(csv.DictReader(sys.stdin))))' <" +
        folder + "/results.csv");
  }

  std::vector<std::string> column(const std::string& name,
                                  const std::string& folder = "out") const {
    std::vector<std::string> cells;
    for (const json& row : table(folder)) cells.push_back(row.at(name));
    return cells;
  }
};

using testing::ElementsAre;

TEST_F(Sweep, SolvesBesideItsRunsAndGivesEachCommandItsOwnOptions) {
  write("l.wkt", "POLYGON ((0 0, 8 0, 8 2, 2 2, 2 8, 0 8))");
  write("e.yaml",
        "{algorithms: [leader, solve], polygons: l.wkt, agents: 9, sight: [3, 20], fixed: '1,1', "
        "depth: true}");
  const Outcome outcome = shell("coopguard sweep e.yaml --out out");
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(column("options_asked"),
              ElementsAre("agents=9", "fixed=1,1 sight=3", "fixed=1,1 sight=20"));
  const json by_hand = json_of("coopguard solve l.wkt --sight 3 --fixed 1,1 --json");
  EXPECT_THAT(column("guards"),
              ElementsAre(testing::_, std::to_string(by_hand.at("guards").size()), "1"));
  EXPECT_THAT(column("lower_bound"), ElementsAre("", by_hand.at("lower_bound").dump(), "1"));
  EXPECT_THAT(column("depth"), testing::Each(column("depth").front()));

  for (const auto& [keys, why] :
       {std::pair<std::string, const char*>{"sight: 3", "sight is an option of solve"},
        {"algorithms: solve, agents: 9", "agents is an option of run"},
        {"algorithms: solve, fans: true, channels: true", "exclude each other"}}) {
    write("e.yaml", "{polygons: l.wkt, " + keys + "}");
    EXPECT_THAT(shell("coopguard sweep e.yaml --list").err, HasSubstr(why));
  }
}

TEST_F(Sweep, HasTheCountsOfTheSameRunsMadeByHand) {
  write("e.yaml",
        "{algorithms: leader, polygons: '=a b.wkt', families: pillars, sizes: 12, seeds: 5, ranks: "
        "[1, 2, each]}");
  const Outcome outcome =
      shell(R"(cp "$CORPUS/square-hole.wkt" '=a b.wkt'; coopguard sweep e.yaml --out out)");
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(column("ranks"), ElementsAre("1", "1", "2", "2", "4", "7"));
  const std::array by_hand{
      json_of("coopguard run '=a b.wkt' --algorithm leader --id-seed 5 --out -"),
      json_of("coopguard generate pillars --vertices 12 --seed 5 --out - | coopguard run - "
              "--algorithm leader --out -")};
  const json rows = table();
  EXPECT_EQ(rows[0].at("polygon"), "'=a b.wkt");
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const json& row = rows[i];
    const json& run = by_hand[i % 2];
    EXPECT_EQ(row.at("digest"), run.at("digest"));
    EXPECT_EQ(row.at("guards"), std::to_string(run.at("guards").size()));
    for (const char* key : {"rounds", "broadcasts", "agents", "peak_state_bits", "guard_bound"})
      EXPECT_EQ(row.at(key), run.at(key).dump()) << key;
    EXPECT_EQ(row.at("phase_order_rounds"), run.at("phases")[0].at("rounds").dump());
    for (const char* key :
         {"seconds_coordinator", "seconds_agents", "peak_memory_coordinator", "cores"})
      EXPECT_GT(std::stod(row.at(key).get<std::string>()), 0) << key;
    EXPECT_EQ(row.at("peak_memory_host") == "", i < 2);
    EXPECT_THAT(row.at("mpi").get<std::string>(), HasSubstr("MPI"));
  }
}

TEST_F(Sweep, RecordsWhatFailsOrTakesTooLongAndGoesOn) {
  write("bad.wkt", "POLYGON ((0 0, 1 1, 1 0, 0 1, 0 0))");
  write("e.yaml",
        "groups:\n- {polygons: bad.wkt}\n- {families: comb, sizes: 20, holes: [3, 0]}\n"
        "- {algorithms: small-memory, families: comb, sizes: 50000, ranks: [1, 2], timeout: 1}");
  EXPECT_EQ(shell("coopguard sweep e.yaml --out out --jobs 3").status, 3);
  EXPECT_THAT(column("status"), ElementsAre("failed", "failed", "ok", "timeout", "timeout"));
  EXPECT_THAT(column("message")[0], HasSubstr("exit status 2: "));
  EXPECT_THAT(column("message")[1], HasSubstr("hole"));
  EXPECT_EQ(shell("coopguard sweep e.yaml --out out --list").out, "");
  EXPECT_EQ(shell("coopguard sweep e.yaml --out out --list --retry | wc -l").out, "4\n");
}

TEST_F(Sweep, ShardsShareTheCasesAndARestartSkipsThem) {
  write("e.yaml", "{algorithms: [delaunay, pram], families: comb, sizes: [20, 30], seeds: [1, 2]}");
  ASSERT_EQ(shell("coopguard sweep e.yaml --out whole").status, 0);
  EXPECT_THAT(shell("coopguard sweep e.yaml --out out --shard 3/3").out, HasSubstr("2 of 8 rows"));
  shell("for i in 1 2; do coopguard sweep e.yaml --out out --shard $i/3 & done; wait");
  EXPECT_EQ(column("digest"), column("digest", "whole"));

  const std::string before = read("out/results.csv");
  const Outcome again = shell("coopguard sweep e.yaml --out out");
  EXPECT_THAT(again.out, HasSubstr("8 of them finished before"));
  EXPECT_EQ(read("out/results.csv"), before);
  EXPECT_EQ(shell("coopguard sweep e.yaml --out out --shard 0/3").status, 2);
}

TEST_F(Sweep, RunsACaseAgainWhenItsPolygonFileChanges) {
  write("e.yaml", "polygons: p.wkt");
  for (const auto& [name, vertices] : {std::pair{"triangle", "3"}, {"square-hole", "8"}}) {
    shell(std::string(R"(cp "$CORPUS"/)") + name + ".wkt p.wkt; coopguard sweep e.yaml --out out");
    EXPECT_THAT(column("vertices"), ElementsAre(vertices));
  }
}

TEST_F(Sweep, FindsTheFilesOfItsOptionsBesideItAndNoticesAChange) {
  shell(R"(mkdir e; echo 'POLYGON ((0 0, 8 0, 8 8, 0 8))' >e/p.wkt)");
  write("e/e.yaml", "{algorithms: solve, polygons: p.wkt, fixed: 'north,south.wkt'}");
  for (const auto& [points, guards] : {std::pair{"(1 1)", "1"}, {"(1 1), (2 2)", "2"}}) {
    write("e/north,south.wkt", std::string("MULTIPOINT (") + points + ")");
    EXPECT_EQ(shell("coopguard sweep e/e.yaml --out out").status, 0);
    EXPECT_THAT(column("guards"), ElementsAre(guards));
  }
}

TEST_F(Sweep, ASignalEndsItsCasesAndLeavesThemToBeRun) {
  write("e.yaml", "{algorithms: small-memory, families: comb, sizes: [50000, 20]}");
  const Outcome outcome = shell(
      "coopguard sweep e.yaml --out out --jobs 2 &\n"
      "until ls out/cases/*.json; do sleep 0.02; done; kill -TERM $!; wait $!");
  EXPECT_EQ(outcome.status, 4);
  EXPECT_THAT(column("vertices"), ElementsAre("20"));
  EXPECT_EQ(shell("coopguard sweep e.yaml --out out --list").out,
            "small-memory_comb-n50000-s1_r1\n");
}

TEST_F(Sweep, TakesAListForEachOptionOfARun) {
  write("e.yaml",
        "{algorithms: waves, families: comb, sizes: 20, engine: [fast, reference], seed: [4, 5], "
        "agents: 23,"
        " groups: [{}, {engine: fast, seed: 4, max_rounds: 3}, {engine: fast, seed: 4, fewest: "
        "true, ranks: each, sizes: 6, agents: 6}]}");
  ASSERT_EQ(shell("coopguard sweep e.yaml --out out").status, 0);
  EXPECT_THAT(column("status"), ElementsAre("ok", "ok", "ok", "ok", "stopped", "ok"));
  EXPECT_EQ(column("options_asked")[3], "agents=23 engine=reference seed=5");
  EXPECT_EQ(column("ranks")[5], "7");
  const std::string by_hand = json_of(
                                  "coopguard run out/polygons/comb-n20-s1.wkt --algorithm waves "
                                  "--seed 5 --agents 23 --json")
                                  .at("digest");
  EXPECT_THAT(column("digest"), ElementsAre(testing::Ne(by_hand), by_hand, testing::Ne(by_hand),
                                            by_hand, testing::_, testing::_));
}

TEST_F(Sweep, OpensTheStoredOne) {
  const Outcome outcome = shell(
      R"(cp -r "$CORPUS/../stored/sweep-v1" out; coopguard sweep out/experiment.yaml --out out)");
  EXPECT_THAT(outcome.out, HasSubstr("4 of them finished before"));
  const json stored = table(R"("$CORPUS/../stored/sweep-v1")");
  const json rebuilt = table();
  for (std::size_t i = 0; i < stored.size(); ++i) {
    for (const auto& [name, cell] : stored[i].items())
      EXPECT_EQ(rebuilt.at(i).at(name), cell) << name;
  }
}

TEST_F(Sweep, VariesTheRoomsAndMeasuresTheirDepth) {
  write("e.yaml",
        "{algorithms: [waves], families: [rooms], sizes: [200], rooms: [2, 30], seeds: [3], depth: "
        "TRUE, threads: [2]}");
  ASSERT_EQ(shell("coopguard sweep e.yaml --out out").status, 0);
  for (const std::string rooms : {"2", "30"}) {
    const json record =
        json_of("cat out/cases/waves_rooms-n200-r" + rooms + "-s3_r1_t2.json").at("columns");
    const json inspected =
        json_of("coopguard generate rooms --vertices 200 --seed 3 --out p.wkt >&2 --rooms " +
                rooms + "; coopguard inspect p.wkt --depth --json");
    EXPECT_EQ(record.at("threads"), "2");
    EXPECT_EQ(record.at("depth"), inspected.at("depth").dump());
    EXPECT_EQ(record.at("digest"),
              json_of("coopguard run p.wkt --algorithm waves --seed 3 --out -").at("digest"));
  }
}

}  // namespace
}  // namespace coopguard::test
