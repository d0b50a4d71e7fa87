#include <map>
#include <set>
#include <sstream>

#include "cli/cli.hpp"
#include "geometry/random.hpp"
#include "harness/polygons.hpp"
#include "harness/test_agents.hpp"

namespace coopguard::test {
namespace {

/// The vertices with which an algorithm runs for about a tenth of a second.
int vertices_for(const std::string& algorithm) {
  const std::map<std::string, int> slower{
      {"small-memory", 400}, {"pram", 700}, {"proximity", 70}, {"waves", 2000}};
  return slower.contains(algorithm) ? slower.at(algorithm) : 3000;
}

/// `await COMMAND` waits until it succeeds. `ranks_of PID` lists the processes that mpirun started.
const std::string helpers = R"(
  await() { until "$@"; do sleep 0.01; done; }
  ranks_of() { cat /proc/"$1"/task/*/children; }
)";

class Checkpointing : public Cli {
 protected:
  static void expect_same_run(const json& resumed, const json& unbroken) {
    for (const char* key :
         {"digest", "finished", "agents", "rounds", "phases", "guards", "channels", "distance"})
      EXPECT_EQ(resumed.at(key), unbroken.at(key)) << key;
  }

  void expect_refusal(const std::string& command, const std::string& why) const {
    const Outcome outcome = shell(command);
    EXPECT_EQ(outcome.status, 2) << command;
    EXPECT_THAT(outcome.err, HasSubstr(why)) << command;
  }
};

TEST_F(Checkpointing, ResumesOnOtherRanksWithTheSameTrace) {
  for (const std::string& algorithm : algorithm_names()) {
    SCOPED_TRACE(algorithm);
    const std::string run =
        R"(coopguard run "$PLAN" --start 1/3,2 --id-seed 4 --out - --algorithm )" + algorithm;
    const json unbroken = json_of(run + " --trace whole");
    const std::string saving = run + " --trace parts --checkpoint " + algorithm;
    const int rounds = unbroken.at("rounds");
    json_of(saving + " --max-rounds " + std::to_string(rounds / 3), 4);
    json_of(
        "mpirun.sh -np 4 " + saving + " --resume --max-rounds " + std::to_string(rounds * 9 / 10),
        4);
    const json resumed = json_of(saving + " --resume");
    expect_same_run(resumed, unbroken);
    EXPECT_EQ(resumed.at("restarts"), 2);
    EXPECT_TRUE(read("parts") == read("whole"));
  }
}

TEST_F(Checkpointing, KeepsItsFleetOnMoreRanksThanAgents) {
  const std::string run = R"(coopguard run "$CORPUS/square-hole.wkt" --out - --checkpoint c)";
  const json unbroken = json_of(run);
  json_of(run + " --max-rounds 9", 4);
  expect_same_run(json_of("mpirun.sh -np 8 " + run + " --resume"), unbroken);
}

TEST_F(Checkpointing, RefusesAnotherRunAndChangesNothing) {
  const std::string files = " --checkpoint c --trace t ";
  ASSERT_EQ(shell(R"(coopguard run "$CORPUS/square-hole.wkt" --max-rounds 9)" + files).status, 4);
  const std::string before = read("c") + read("t");
  const std::string resume = R"(coopguard run "$CORPUS/square-hole.wkt" --resume)";
  for (const auto& [options, why] :
       {std::pair{"--algorithm pram", "--algorithm delaunay, not pram"},
        {"--start 1,1", "another --start"},
        {"--agents 9", "--agents 4, not 9"},
        {"--id-seed 1", "--id-seed none, not 1"},
        {"--no-sleep", "--no-sleep"}})
    expect_refusal(resume + files + options, why);
  write("moved.wkt", "POLYGON ((1 0, 11 0, 11 10, 1 10, 1 0), (4 3, 4 7, 8 7, 8 3, 4 3))");
  expect_refusal("coopguard run moved.wkt --resume" + files, "another polygon");
  expect_refusal("tr 0 1 <t >other; " + resume + " --checkpoint c --trace other",
                 "other does not begin with");
  expect_refusal(resume + " --checkpoint c --trace absent", "absent does not begin with");
  expect_refusal(resume + " --checkpoint absent", "absent: cannot open the checkpoint");
  expect_refusal(resume + " --checkpoint t", "t: this is no checkpoint");
  expect_refusal(resume + " --checkpoint c --out c", "the same file");
  expect_refusal(resume, "--resume needs --checkpoint");
  EXPECT_TRUE(read("c") + read("t") == before);
}

TEST_F(Checkpointing, RefusesAFileThatIsTornOrDamagedAnywhere) {
  const std::string run = R"(coopguard run "$CORPUS/square-hole.wkt" --checkpoint c )";
  ASSERT_EQ(shell(run + "--max-rounds 9").status, 4);
  const std::string whole = read("c");
  for (std::size_t at = 0; at < whole.size(); at += quick_or_full(59, 23)) {
    std::string flipped = whole;
    flipped[at] = static_cast<char>(flipped[at] ^ 1);
    for (const std::string& bytes : {whole.substr(0, at), flipped}) {
      write("c", bytes);
      expect_refusal(run + "--resume", "coopguard: c: ");
    }
  }
  write("c", R"({"format":"coopguard-checkpoint","version":999})"
             "\n");
  expect_refusal(run + "--resume", "reads version 1 to");
}

TEST_F(Checkpointing, OpensEveryStoredOne) {
  std::istringstream paths(shell(R"(ls "$CORPUS"/../stored/checkpoint-v*/*)").out);
  std::set<std::string> algorithms;
  for (std::string path; std::getline(paths, path);) {
    SCOPED_TRACE(path);
    const std::string algorithm = std::filesystem::path(path).filename();
    algorithms.insert(algorithm);
    const std::string run =
        R"(coopguard run "$CORPUS/few-flips.wkt" --out - --algorithm )" + algorithm;
    expect_same_run(json_of("cp '" + path + "' c && " + run + " --checkpoint c --resume"),
                    json_of(run));
  }
  EXPECT_THAT(algorithms, testing::UnorderedElementsAreArray(algorithm_names()));
}

TEST_F(Checkpointing, WorksInTheReferenceEngineOnAnyRanks) {
  for (const std::string algorithm : {"leader", "proximity", "waves"}) {
    const std::string run =
        R"(coopguard run "$CORPUS/few-flips.wkt" --out - --algorithm )" + algorithm;
    const std::string kept = run + " --engine reference --checkpoint c --trace t";
    json_of("rm -f c; " + kept + " --max-rounds 25", 4);
    expect_refusal(run + " --checkpoint c --resume", "has --engine reference, not fast");
    expect_same_run(json_of("mpirun.sh -np 3 " + kept + " --resume"), json_of(run));
    EXPECT_EQ(shell(run + " --engine reference --trace u && cmp t u").status, 0);
  }
  const std::string run = R"(coopguard run "$CORPUS/few-flips.wkt" --out - --algorithm proximity)";
  expect_same_run(json_of(R"(cp "$CORPUS/../stored/reference-checkpoint-v2" c; )" + run +
                          " --engine reference --checkpoint c --resume"),
                  json_of(run));
}

TEST_F(Checkpointing, AFullDiskLeavesTheLastOneUsable) {
  const std::string run = R"(coopguard run "$PLAN" --algorithm pram )";
  const json unbroken = json_of(run + "--out -");
  if (shell("mkdir disk && unshare -rm mount -t tmpfs none disk").status != 0)
    GTEST_SKIP() << "a small disk needs a mount namespace";
  write("fill.sh", "mount -t tmpfs -o size=64k none disk\n" + run +
                       "--checkpoint disk/c --max-rounds 300\n" + "cat /dev/zero >disk/filler\n" +
                       run +
                       "--checkpoint disk/c --resume --checkpoint-every 0 --max-rounds 303\n" +
                       "echo status $?; ls disk >listing; cp disk/c c");
  const Outcome outcome = shell("unshare -rm bash fill.sh");
  EXPECT_THAT(outcome.out, HasSubstr("status 2"));
  EXPECT_THAT(outcome.err, HasSubstr("No space left on device; it still holds round 300"));
  EXPECT_EQ(read("listing"), "c\nfiller\n");
  expect_same_run(json_of(run + "--checkpoint c --resume --out -"), unbroken);
}

TEST_F(Checkpointing, ASignalToTheLauncherOrToAnyRankStopsTheRunAndSavesIt) {
  const std::string run = "coopguard run p.wkt --algorithm small-memory ";
  const json unbroken =
      json_of("coopguard generate random --vertices 1200 --out p.wkt >&2; " + run + "--out -");
  for (const std::string kill : {"-USR1 $!", "-TERM $!", "-TERM ${ranks[2]}", "-INT ${ranks[0]}"}) {
    SCOPED_TRACE(kill);
    const Outcome outcome =
        shell(helpers + "rm -f c; mpirun.sh -np 3 " + run + "--checkpoint c &\n" +
              "await test -e c; sleep 0.1; ranks=($(ranks_of $!)); kill " + kill + "; wait $!");
    // mpirun has a status of its own for a job that it was told to end.
    if (kill != "-TERM $!") {
      EXPECT_EQ(outcome.status, 4) << outcome.err;
    }
    EXPECT_GT(json_of("head -n 1 c").at("round"), 0);
    expect_same_run(json_of(run + "--checkpoint c --resume --out -"), unbroken);
  }
}

TEST_F(Checkpointing, ASignalEndsALongSearchAndSavesTheRoundBeforeIt) {
  // The search would take hours.
  const std::string run = "coopguard run $PLAN --algorithm waves --fewest --effort 1000000 --json ";
  for (const std::string launcher : {"", "mpirun.sh -np 3 "}) {
    const Outcome outcome = shell(helpers + "rm -f c; " + launcher + run + "--checkpoint c &\n" +
                                  "await test -e c; sleep 0.5; kill -USR1 $!; wait $!");
    ASSERT_EQ(outcome.status, 4) << outcome.err;
    const json stopped = json::parse(outcome.out);
    EXPECT_EQ(json_of("head -n 1 c").at("round"), stopped.at("rounds"));
    const std::string so_far = run + "--max-rounds " + stopped.at("rounds").dump();
    EXPECT_EQ(json::parse(shell(so_far).out).at("digest"), stopped.at("digest"));
    EXPECT_EQ(json::parse(shell(so_far + " --checkpoint c --resume").out).at("digest"),
              stopped.at("digest"));
  }
}

TEST_F(Checkpointing, AKilledRankEndsTheJobAndTheRunResumes) {
  Random random(8);
  for (const std::string& algorithm : fast_algorithm_names()) {
    SCOPED_TRACE(algorithm);
    const std::string run = "coopguard run p.wkt --algorithm " + algorithm;
    const json unbroken =
        json_of("coopguard generate random --out p.wkt >&2 --vertices " +
                std::to_string(vertices_for(algorithm)) + "; " + run + " --trace whole --out -");
    const std::string saving = run + " --trace parts --checkpoint c";
    // The moment is a share of the trace, so it falls within the run on a machine of any speed.
    const std::size_t moment = read("whole").size() * (10 + random.below(50)) / 100;
    const Outcome outcome =
        shell(helpers + "rm -f c parts; mpirun.sh -np 3 " + saving +
              " --checkpoint-every 0.05 &\n" + "await test -e c; ranks=($(ranks_of $!))\n" +
              "grown() { (($(stat -c %s parts) > " + std::to_string(moment) + ")); }\n" +
              "await grown; kill -KILL ${ranks[" + std::to_string(random.below(3)) + "]}\n" +
              "timeout 20 tail --pid $! -s 0.05 -f /dev/null || { kill $!; exit 99; }; wait $!");
    EXPECT_EQ(outcome.status, 128 + 9) << outcome.err;
    EXPECT_LT(json_of("head -n 1 c").at("round"), unbroken.at("rounds"));
    expect_same_run(json_of(saving + " --resume --out -"), unbroken);
    EXPECT_TRUE(read("parts") == read("whole"));
    EXPECT_NE(shell("ls *.part").status, 0);
  }
}

}  // namespace
}  // namespace coopguard::test
