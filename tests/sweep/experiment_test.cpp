#include "sweep/experiment.hpp"

#include <gmock/gmock.h>

#include "coopguard/support/input_error.hpp"
#include "harness/polygons.hpp"
#include "sweep/table.hpp"

namespace coopguard::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::vector<Case> cases_of(const std::string& yaml) {
  return parse_experiment(yaml, corpus_path("triangle").parent_path(),
                          std::vector<std::string>{"delaunay", "pram"});
}

std::vector<std::string> names_of(const std::string& yaml) {
  std::vector<std::string> names;
  for (const Case& item : cases_of(yaml)) names.push_back(item.name());
  return names;
}

TEST(Experiment, IsTheProductOfItsLists) {
  EXPECT_THAT(names_of("{families: comb, sizes: 1_000}"), ElementsAre("delaunay_comb-n1000-s1_r1"));
  EXPECT_THAT(names_of("{algorithms: pram, families: random, sizes: [50, 50], holes: [2, 10%], "
                       "seeds: 7, ranks: [3, each]}"),
              ElementsAre("pram_random-n50-h2-s7_r3", "pram_random-n50-h5-s7_r3",
                          "pram_random-n50-h2-s7_reach", "pram_random-n50-h5-s7_reach"));
  EXPECT_EQ(cases_of("{algorithms: [pram, delaunay], polygons: [triangle.wkt, needle.wkt], "
                     "families: [comb, spiral], "
                     "sizes: [20, 30, 40], seeds: [1, 2, 3], ranks: [1, 2], repeats: 5}")
                .size(),
            2U * (2 + 2 * 3) * 3 * 2 * 5);
}

TEST(Experiment, HasGroupsThatInheritAndWeakOnesThatGrowWithTheHosts) {
  EXPECT_THAT(
      names_of(
          "families: comb\nsizes: 20\ngroups:\n- algorithms: pram\n- {weak: true, ranks: [2, 4]}"),
      ElementsAre("pram_comb-n20-s1_r1", "delaunay_comb-n20-s1_r2", "delaunay_comb-n60-s1_r4"));
}

TEST(Experiment, IsRefusedWithTheLineAndTheCause) {
  for (const auto& [line, why] :
       {std::pair{"size: 5", "line 3: there is no key \"size\""},
        {"sizes: 30", "line 3: sizes is given twice"},
        {"seeds:", "line 3: seeds has no value"},
        {"seeds: [10,000]", "line 3: seeds: expected a whole number"},
        {"ranks: 0", "line 3: ranks: expected"},
        {"algorithms: [fast]", "\"fast\" is none of delaunay, pram"},
        {"polygons: absent.wkt", "there is no file"},
        {"timeout: -1", "is no number of seconds"},
        {"holes: 101%", "more holes than vertices"},
        {"repeats: [1, 2]", "expected a single value"},
        {"version: 2", "reads version 1"},
        {"groups: [{weak: true, ranks: each}]", "weak scaling needs"},
        {"groups: [{groups: 1}]", "no key \"groups\""},
        {"groups: [{repeats: 100000, seeds: [1, 2]}]", "at most 100000 cases"},
        {"ranks: [1", "malformed YAML"}}) {
    const std::string yaml = std::string("families: comb\nsizes: 20\n") + line;
    EXPECT_THAT([&] { cases_of(yaml); }, testing::ThrowsMessage<InputError>(HasSubstr(why)))
        << line;
  }
  EXPECT_THROW(cases_of(""), InputError);
  EXPECT_THROW(cases_of("families: comb"), InputError);
}

TEST(SweepTable, KeepsTextAsText) {
  const std::vector<Row> rows{
      {{"case", "=1+1"}, {"group", "a \"b\", c"}, {"algorithm", "@x"}, {"phase_new_rounds", "3"}}};
  const std::string table = table_text(rows);
  EXPECT_THAT(table, HasSubstr(",phase_new_rounds\n'=1+1,\"a \"\"b\"\", c\",'@x,,"));
  EXPECT_TRUE(table.ends_with(",3\n"));
}

}  // namespace
}  // namespace coopguard::test
