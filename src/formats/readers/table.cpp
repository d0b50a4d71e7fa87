#include "formats/readers/table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/lines.hpp"
#include "formats/numbers.hpp"

namespace coopguard {
namespace {

using Row = Table::Row;

constexpr std::size_t max_columns = 4096;

/// Splits at the first of these that the line has: semicolons, tabs, commas, spaces. Where commas
/// do not separate, they are decimal commas.
Row split(std::string_view line) {
  constexpr std::string_view separators = ";\t,";
  const auto* found =
      std::ranges::find_if(separators, [&](char mark) { return line.find(mark) != line.npos; });
  const char separator = found == separators.end() ? ' ' : *found;

  Row row(1);
  bool quoted = false;
  for (const char letter : line) {
    if (letter == '"') {
      quoted = !quoted;
    } else if (letter != separator || quoted) {
      row.back() += letter == ',' && separator != ',' ? '.' : letter;
    } else if (!is_space(separator) || !row.back().empty()) {
      Table::add_field(row);
    }
  }
  for (std::string& field : row) field = std::string(trim(field));
  while (!row.empty() && row.back().empty()) row.pop_back();
  return row;
}

}  // namespace

void Table::add_field(Row& row) {
  if (row.size() == max_columns)
    throw InputError(fmt::format("a table has at most {} columns", max_columns));
  row.emplace_back();
}

Table::Table(std::string_view text, bool has_header, bool may_lack_names) : text_(text) {
  std::string_view first;
  std::string lack;
  for (Lines lines(text); lines.next();) {
    if (lines.line().empty() || lines.line().starts_with('#')) continue;
    header_ = lines.located([&] { return split(lines.line()); });
    const std::optional<std::size_t> x = column({"x", "lon", "lng", "longitude", "easting"});
    const std::optional<std::size_t> y = column({"y", "lat", "latitude", "northing"});
    if (x && y) {
      title_ = first;
      header_line_ = lines.number();
      x_ = *x;
      y_ = *y;
      return;
    }
    // Without a header, a first line that has no numbers is a title.
    const bool is_words = std::ranges::none_of(header_, looks_numeric);
    if (first.empty() && (has_header || (is_words && (may_lack_names || header_.size() != 2)))) {
      title_ = lines.line();
      header_line_ = lines.number();
    } else if (x || y) {
      lack = fmt::format("line {}: the header names no column {}", lines.number(), x ? 'y' : 'x');
    }
    if (first.empty()) first = lines.line();
    if (header_.size() > 1 && std::ranges::all_of(header_, looks_numeric)) break;
  }
  if (!lack.empty() && !may_lack_names) throw InputError(lack);
  header_.clear();
}

std::optional<std::size_t> Table::column(std::initializer_list<std::string_view> names) const {
  // "Shape ID", "shape_id" and "ShapeId" are one name.
  const auto letters_of = [](std::string_view name) {
    std::string letters(name);
    std::erase_if(letters, [](char letter) {
      return is_space(letter) || letter == '_' || letter == '-' || letter == '.';
    });
    return letters;
  };
  for (const std::string_view name : names) {
    for (std::size_t i = 0; i < header_.size(); ++i) {
      // A unit may follow, as in "x (m)".
      const std::string_view title =
          std::string_view(header_[i]).substr(0, header_[i].find_first_of("(["));
      if (equal_ignoring_case(letters_of(title), letters_of(name))) return i;
    }
  }
  return std::nullopt;
}

void Table::for_each_row(const std::function<void(const Row&)>& visit) const {
  bool in_data = !header_.empty();
  for (Lines lines(text_); lines.next();) {
    // Among the data, #N/A is a spreadsheet's error and no comment.
    const std::string_view line = lines.line();
    const bool comment =
        line.starts_with('#') && (!in_data || line.size() == 1 || is_space(line[1]));
    if (comment || lines.number() <= header_line_) continue;
    in_data = in_data || !line.empty();
    lines.located([&] { visit(split(line)); });
  }
}

RationalPoint Table::point_in(const Row& row, std::size_t x, std::size_t y, std::size_t width) {
  try {
    if (row.size() > width || row.size() <= std::max(x, y)) {
      throw InputError(fmt::format("expected {} columns, found {}", width, row.size()));
    }
    return parse_point(row[x], row[y]);
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("{} (a line holds x and y, or a header names them)", error.what()));
  }
}

}  // namespace coopguard
