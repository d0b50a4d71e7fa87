#include "sweep/table.hpp"

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "emulation/counts.hpp"
#include "formats/lines.hpp"

namespace coopguard {
namespace {

using Json = nlohmann::ordered_json;

std::vector<std::string_view> count_names() {
  std::vector<std::string_view> names;
  for_each_element(all_counts, [&](const auto& count) { names.push_back(count.name); });
  return names;
}

/// The columns that every table has. Any others, such as those of a new count, follow.
std::vector<std::string_view> leading_columns() {
  constexpr std::string_view names =
      "case group algorithm polygon generated holes_asked seed ranks_asked weak repeat status "
      "message vertices holes exact perception agents ranks guards guard_bound channels verified "
      "rounds broadcasts distance word_bits peak_state_bits peak_light_bits steps digest source "
      "round_bound broadcast_bound memory_bound seconds_wall seconds_total seconds_read "
      "seconds_coordinator seconds_agents seconds_communication seconds_verify "
      "peak_memory_coordinator peak_memory_host table_version program_version commit build mpi "
      "launcher machine cpu cores jobs slurm_job started polygon_checksum";
  return words_of(names, names.size());
}

constexpr std::array time_split{"coordinator", "agents", "communication",
                                "overlap",     "serial", "serial_agents"};

/// A spreadsheet would run text that starts like a formula, so that gets an apostrophe.
std::string csv_cell(std::string text) {
  if (text.find_first_of("=+-@\t\r") == 0) text.insert(0, 1, '\'');
  if (text.find_first_of(",;\t\"\r\n") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

}  // namespace

std::string cell_of(const Row& row, std::string_view column) {
  const auto cell = std::ranges::find(row, column, &Row::value_type::first);
  return cell == row.end() ? "" : cell->second;
}

void append(Row& row, const Row& more) { row.insert(row.end(), more.begin(), more.end()); }

Row asked_columns(const Case& item) {
  const auto truth = [](bool value) { return value ? "true" : "false"; };
  Row row{{"case", item.name()},
          {"group", item.group},
          {"algorithm", item.algorithm},
          {"polygon", item.polygon.label},
          {"generated", truth(item.polygon.is_generated())},
          {"holes_asked", item.polygon.holes_asked},
          {"seed", item.seed ? std::to_string(*item.seed) : ""},
          {"ranks_asked", item.ranks ? std::to_string(*item.ranks) : "each"},
          {"weak", truth(item.weak)},
          {"repeat", std::to_string(item.repeat)},
          {"table_version", std::to_string(case_format.newest())}};
  if (!item.asked.empty()) row.emplace_back("options_asked", item.asked_text());
  if (item.polygon.rooms) row.emplace_back("rooms_asked", std::to_string(*item.polygon.rooms));
  return row;
}

Row measured_columns(std::string_view result_json) {
  const JsonDocument document = parse_stored(result_json, result_format);
  const JsonValue result = document.root();
  Row row;
  const auto copy = [&](const JsonValue& object, const std::string& prefix, const auto& keys) {
    for (const std::string_view key : keys) {
      if (const auto value = object.find(key))
        row.emplace_back(prefix + std::string(key), value->text());
    }
  };
  copy(result.at("polygon"), "", std::array{"vertices", "holes", "exact"});
  copy(result, "",
       std::array{"perception", "agents", "ranks", "threads", "guard_bound", "verified",
                  "word_bits", "steps", "digest", "epochs", "distinct_lights", "lower_bound",
                  "optimal", "coverage"});
  if (const auto crashed = result.find("crashed"))
    row.emplace_back("crashed", std::to_string(crashed->elements().size()));
  copy(result, "", count_names());
  for (const char* list : {"guards", "channels"})
    row.emplace_back(list, std::to_string(result.at(list).elements().size()));
  copy(result.at("seconds"), "seconds_", std::array{"total", "read", "solve", "verify"});
  if (!result.find("phases")) return row;  // It is that of a solve.
  copy(result.at("seconds"), "seconds_", time_split);
  copy(result.at("peak_memory"), "peak_memory_", std::array{"coordinator", "host"});
  const std::vector<JsonValue> phases = result.at("phases").elements();
  for (std::size_t i = 0; i < phases.size(); ++i) {
    const std::string prefix = "phase_" + std::string(phases[i].at("name").text()) + '_';
    copy(phases[i], prefix, count_names());
    copy(result.at("phase_seconds").element(i), prefix + "seconds_", time_split);
  }
  return row;
}

std::string case_record(const Row& row) {
  Json columns = Json::object();
  for (const auto& [column, text] : row) columns[column] = text;
  const Json record{
      {"format", case_format.name}, {"version", case_format.newest()}, {"columns", columns}};
  return record.dump(1, ' ', false, Json::error_handler_t::replace) + '\n';
}

Row parse_case_record(std::string_view text) try {
  std::string newest(text);
  case_format.upgrade(newest, version_in(JsonDocument(text).root(), case_format.newest()));
  const Json record = Json::parse(newest);
  Row row;
  for (const auto& [column, value] : record.at("columns").items()) row.emplace_back(column, value);
  if (cell_of(row, "status").empty()) throw InputError("the record has no status");
  return row;
} catch (const Json::exception&) {
  throw InputError("this is no record of a case");
}

std::string table_text(std::span<const Row> rows) {
  std::vector<std::string_view> columns = leading_columns();
  for (const Row& row : rows) {
    for (const auto& [column, text] : row) {
      if (std::ranges::find(columns, column) == columns.end()) columns.emplace_back(column);
    }
  }
  std::string table;
  const auto add_line = [&](auto text_for) {
    for (const std::string_view column : columns) table += csv_cell(text_for(column)) + ',';
    table.back() = '\n';
  };
  add_line([](std::string_view column) { return std::string(column); });
  for (const Row& row : rows)
    add_line([&](std::string_view column) { return cell_of(row, column); });
  return table;
}

}  // namespace coopguard
