#include <gtest/gtest.h>

#include <array>
#include <filesystem>

#include "coopguard/support/input_error.hpp"
#include "harness/polygons.hpp"
#include "results/checkpoint_file.hpp"
#include "results/stored_json.hpp"
#include "results/stored_options.hpp"
#include "sweep/table.hpp"

namespace coopguard::test {
namespace {

void replace(std::string& text, std::string_view old, std::string_view with) {
  text.replace(text.find(old), old.size(), with);
}

TEST(StoredFormat, TakesAFileOfEachOlderVersionThroughEveryLaterStep) {
  static constexpr auto migrations = std::to_array<TextFormat::Migration>({
      [](std::string& text) { replace(text, "first", "second"); },
      [](std::string& text) { replace(text, "second", "third"); },
  });
  constexpr TextFormat format{"test", migrations};
  for (const char* text : {R"({"version": 1, "first": 7})", R"({"version": 2.0, "second": 7})",
                           R"({"version": 3, "third": 7})"})
    EXPECT_EQ(parse_stored(text, format).root().at("third").count(), 7U) << text;
  for (const char* text : {R"({"version": 0})", R"({"version": 4})", R"({"version": 1.5})", "{}"})
    EXPECT_THROW(parse_stored(text, format), InputError) << text;
}

// The tests of the commands open these samples.
TEST(StoredFormat, HasASampleOfEveryVersion) {
  const std::filesystem::path stored = corpus_path("").parent_path().parent_path() / "stored";
  for (const auto& [stem, ending, newest] :
       {std::tuple{"result", ".json", result_format.newest()},
        {"trace", ".jsonl", trace_format.newest()},
        {"checkpoint", "", checkpoint_format.newest()},
        {"sweep", "/cases", case_format.newest()},
        {"sweep", "/experiment.yaml", experiment_format.newest()}}) {
    for (std::size_t version = 1; version <= newest; ++version) {
      const std::filesystem::path sample =
          stored / (stem + ("-v" + std::to_string(version)) + ending);
      EXPECT_TRUE(std::filesystem::exists(sample)) << sample;
    }
  }
}

TEST(RunIdentity, GivesAnOptionThatACheckpointLacksItsDefault) {
  const PolygonFile file{Gallery(corpus_polygon("triangle")), {}};
  const Program program{.state_budget = [](unsigned) { return std::size_t{1}; },
                        .message_budget = [](unsigned) { return std::size_t{1}; }};
  const RunIdentity plain = identity_of(file, program, {});
  RunIdentity older = plain;
  older.erase("id_seed");
  EXPECT_EQ(first_difference(older, plain), std::nullopt);
  EXPECT_EQ(first_difference(older, identity_of(file, program, {.id_seed = 3})),
            "has --id-seed none, not 3");
  EXPECT_EQ(first_difference(older, identity_of(file, program, {.max_rounds = 3})), std::nullopt);
  older["colour"] = "red";
  EXPECT_EQ(first_difference(older, plain), "has an option that this program lacks: colour");
}

}  // namespace

}  // namespace coopguard::test
