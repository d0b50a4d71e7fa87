#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include <map>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "coopguard/support/input_error.hpp"
#include "emulation/fleet.hpp"
#include "families/families.hpp"
#include "harness/polygons.hpp"
#include "harness/test_agents.hpp"
#include "results/trace_reader.hpp"
#include "results/trace_writer.hpp"

namespace coopguard::test {
namespace {

struct Traced {
  RunRecord record;
  std::string text;
};

Traced run_traced(const Gallery& gallery, RunSetup options, std::size_t hosts = 1) {
  const Program& program = *find_test_program(options.algorithm);
  options.perception = program.perception;
  Traced traced;
  TraceWriter writer([&](std::string_view text) { traced.text += text; }, program.kind_of,
                     {gallery, {}},
                     {.ids = Fleet(gallery.polygon(), options.agents, {}, options.perception).ids,
                      .start = options.start});
  LocalExchange exchange(find_test_program, hosts);
  traced.record = emulate(gallery, options, exchange,
                          {.on_round = [&](const RoundRecord& round) { writer.add(round); }});
  writer.close(traced.record);
  return traced;
}

TEST(Trace, HasTheAgentsWhereTheyAreAtAnyRoundAndChangesNothing) {
  for_each_cramped(120, 24, [](const Gallery& gallery, Random& random) {
    for (const std::string& algorithm : fast_algorithm_names({"mills"})) {
      const RunSetup options{.algorithm = algorithm,
                             .start = sample_points(gallery, 1, random).front(),
                             .agents = agents_for(algorithm, gallery) + 1,
                             .sleep = random.below(4) > 0,
                             .max_rounds = 1 + random.below(240)};
      const Traced traced = run_traced(gallery, options, 1 + random.below(3));
      EXPECT_EQ(observables(traced.record), observables(run(gallery, options)));
      const Trace trace = read_trace(traced.text);
      EXPECT_EQ(trace.scene.guards, traced.record.guards) << algorithm;
      EXPECT_FALSE(trace.cut_short);
    }
  });
}

TEST(Trace, KeepsTheReleasedNamesOfLights) {
  const std::map<std::string, std::string> released{
      {"delaunay",
       "Back Come Cross Explored Finish Found Hello LastPost Settle Settled Taken Tour"},
      {"leader", "Assign Come Finish Hello Visit"},
      {"small-memory",
       "Back Come Cross Explored Finish Found Hello Holdings LastPost Settle Settled Survey Taken "
       "Tour"},
      {"pram",
       "Back Beyond Boot Come Cross Explored Finish Found Hello LastPost Lookup Rows Settle "
       "Settled Taken Tour Writes"},
      {"channels", "Back Come Cross Explored Finish Found Hello Holdings Survey Taken Visit"},
      {"proximity",
       "Beacon Directions Fetch Finish Hello Offer Propose Recruit Release Reply Stand Taken Trace "
       "Tread"},
      {"waves", "Branch Call Come Here Holding Join Launch Muster Report Sign"}};
  const Gallery gallery(generate("random", 60, 4, 1));
  for (const auto& [algorithm, expected] : released) {
    std::istringstream lines(run_traced(gallery, {algorithm, gallery.polygon().outer().front(),
                                                  agents_for(algorithm, gallery)})
                                 .text);
    std::set<std::string> names;
    for (std::string line; std::getline(lines, line);) {
      for (const auto& light : nlohmann::json::parse(line).value("lights", nlohmann::json::array()))
        names.insert(light.at(1).get<std::string>());
    }
    EXPECT_EQ(fmt::format("{}", fmt::join(names, " ")), expected) << algorithm;
  }
}

TEST(Trace, IsKnownByItsFormatKeyWhereverThatStands) {
  EXPECT_TRUE(looks_like_trace(R"({"format":"coopguard-trace","ver)"));
  EXPECT_TRUE(looks_like_trace(R"({"a": ")" + std::string(500, 'a') +
                               R"(", "format" : "coopguard-trace"})"));
  EXPECT_FALSE(looks_like_trace(R"({"instance_uid": "coopguard-trace"})"));
}

TEST(Trace, GrowsWithTheActionsAndNotWithTheFleet) {
  const Gallery gallery(generate("random", 3000, 100, 1));
  const Traced traced = run_traced(gallery, {"delaunay", gallery.polygon().outer().front(), 1599});
  EXPECT_LT(traced.text.size(), 150 * traced.record.total.rounds);
}

TEST(Trace, OpensWhereverItIsCutAfterItsFirstLine) {
  const std::string text = run_traced(square_with_hole(), {"delaunay", {}, 4}).text;
  const std::size_t first_line = text.find('\n') + 1;
  EXPECT_THROW(read_trace(text.substr(0, first_line - 1)), InputError);
  std::size_t triangles = 0;
  for (std::size_t length = first_line; length < text.size(); length += 7) {
    const Trace trace = read_trace(std::string_view(text).substr(0, length));
    EXPECT_TRUE(trace.cut_short);
    EXPECT_GE(trace.scene.triangles.size(), triangles);
    triangles = trace.scene.triangles.size();
  }
  EXPECT_EQ(triangles, 8U);
}

TEST(Trace, IsRefusedWhereAWholeLineIsWrong) {
  const std::string text = run_traced(square_with_hole(), {"delaunay", {}, 4}).text;
  for (const char* line :
       {R"({"r":1,"moves":[[4,0,0]]})", R"({"r":1,"moves":[[0,0]]})", R"({"r":-1})", "{"}) {
    EXPECT_THROW(read_trace(text.substr(0, text.find('\n') + 1) + line + "\n"), InputError) << line;
  }
}

}  // namespace
}  // namespace coopguard::test
