#include "formats/readers/feature_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <vector>

#include "formats/readers/table.hpp"
#include "formats/readers/wkt.hpp"
#include "support/text.hpp"

namespace coopguard {
namespace {

/// The records of RFC 4180, whose quoted fields may hold anything. The first separator outside
/// quotes, preferring the rarer kinds within its line, is that of the whole text.
class CsvRecords {
 public:
  explicit CsvRecords(std::string_view text) : rest_(text) {
    std::string marks;
    bool is_quoted = false;
    for (const char letter : text.substr(0, 1U << 16U)) {
      is_quoted ^= letter == '"';
      if (!is_quoted && letter == '\n' && !marks.empty()) break;
      if (!is_quoted && separators.find(letter) != separators.npos) marks += letter;
    }
    const std::size_t found = separators.find_first_of(marks);
    separator_ = found == separators.npos ? ',' : separators[found];
  }

  std::size_t line() const { return line_; }

  bool next(Table::Row& row) {
    if (rest_.empty()) return false;
    line_ = lines_so_far_ + 1;
    row.assign(1, "");
    for (bool is_quoted = false; !rest_.empty(); rest_.remove_prefix(1)) {
      const char letter = rest_.front();
      if (letter == '\n') ++lines_so_far_;
      if (is_quoted && rest_.starts_with("\"\"")) {
        row.back() += letter;
        rest_.remove_prefix(1);
      } else if (letter == '"' && (is_quoted || trim(row.back()).empty())) {
        is_quoted = !is_quoted;
      } else if (is_quoted || (letter != separator_ && letter != '\n')) {
        row.back() += letter;
      } else if (letter == '\n') {
        rest_.remove_prefix(1);
        break;
      } else {
        Table::add_field(row);
      }
    }
    for (std::string& field : row) field = std::string(trim(field));
    return true;
  }

 private:
  static constexpr std::string_view separators = "\t;|,";

  std::string_view rest_;
  char separator_;
  std::size_t line_ = 0;
  std::size_t lines_so_far_ = 0;
};

bool is_extended_geometry(const std::string& field) {
  if (looks_like_wkb(field)) return true;
  const std::size_t open = field.find('(');
  std::string_view name = trim(std::string_view(field).substr(0, open));
  name.remove_prefix(name.find(';') + 1);
  return open != field.npos && field.find_first_of("0123456789", open) != field.npos &&
         looks_like_wkt(field) && !equal_ignoring_case(name.substr(0, 5), "POINT");
}

std::optional<std::size_t> geometry_column(const Table::Row& row) {
  const auto found = std::ranges::find_if(row, is_extended_geometry);
  return found == row.end() ? std::nullopt : std::optional<std::size_t>(found - row.begin());
}

void read_feature(const Table::Row& header, const Table::Row& row, std::size_t column,
                  Source& source, const FeatureFilter& filter) {
  Properties properties;
  for (std::size_t i = 0; i < std::min(header.size(), row.size()); ++i) {
    if (i != column) properties[header[i]] = row[i];
  }
  if (filter && !filter(properties)) return;
  const std::string& field = row[column];
  read_geometries(looks_like_wkb(field) ? wkb_to_wkt(field) : field,
                  Shape::named("", std::move(properties)), source);
}

}  // namespace

bool is_feature_table(std::string_view text) try {
  CsvRecords records(text.substr(0, 1U << 16U));
  for (Table::Row row; records.next(row);) {
    if (geometry_column(row)) return true;
  }
  return false;
} catch (const InputError&) {
  return false;
}

std::string read_feature_table(std::string_view text, Source& source, const FeatureFilter& filter) {
  const std::vector<std::string_view> roles = split_at(source.options.columns, ',');
  std::optional<std::size_t> column;
  if (const auto role = std::ranges::find(roles, "wkt"); role != roles.end())
    column = role - roles.begin();
  Table::Row header;
  bool in_data = false;
  CsvRecords records(text);
  try {
    for (Table::Row row; records.next(row);) {
      if (std::ranges::all_of(row, &std::string::empty) || row.front().starts_with("# ")) continue;
      if (row.front() == "WKT" && source.options.columns.empty()) column = 0;
      if (!column) column = geometry_column(row);
      const bool has_field = column && *column < row.size() && !row[*column].empty();
      const bool has_geometry =
          has_field && (looks_like_wkt(row[*column]) || looks_like_wkb(row[*column]));
      if (!has_geometry && (header.empty() && !in_data ? true : row.front() == "WKT" || !column)) {
        header = row;
      } else if (has_field) {
        in_data = true;
        read_feature(header, row, *column, source, filter);
      } else {
        ++source.passed_over["row with no geometry"];
      }
    }
  } catch (const InputError& error) {
    throw InputError(fmt::format("in the row of line {}: {}", records.line(), error.what()));
  }
  return column && *column < header.size() && header.size() > 1 ? header[*column] : "";
}

}  // namespace coopguard
