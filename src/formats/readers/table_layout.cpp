#include "formats/readers/table_layout.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "formats/numbers.hpp"
#include "support/text.hpp"

namespace coopguard {
namespace {

/// How many runs of equal values a column has, or 0 if one is too short to be a ring.
std::size_t runs_in(const Table& table, std::size_t column) {
  std::size_t runs = 0;
  std::size_t length = 0;
  bool too_short = false;
  std::string last;
  table.for_each_row([&](const Table::Row& row) {
    if (row.empty()) return;
    if (length == 0 || Table::cell(row, column) != last) {
      too_short = too_short || (runs > 0 && length < 3);
      ++runs;
      length = 0;
      last = Table::cell(row, column);
    }
    ++length;
  });
  return too_short || length < 3 ? 0 : runs;
}

/// Whether the first column counts from 0 or 1. It may start again after a blank line.
bool has_row_numbers(const Table& table) {
  bool counts = true;
  bool may_start = true;
  std::size_t last = 0;
  table.for_each_row([&](const Table::Row& row) {
    if (!row.empty()) {
      const std::size_t number = parse_count(row.front()).value_or(SIZE_MAX);
      counts = counts && ((may_start && number <= 1) || number == last + 1);
      last = number;
    }
    may_start = row.empty();
  });
  return counts;
}

TableLayout layout_by_roles(std::string_view list) {
  const std::vector<std::string_view> roles = split_at(list, ',');
  const auto column = [&](std::string_view role) {
    const auto found = std::ranges::find(roles, role);
    return found == roles.end() ? std::nullopt : std::optional<std::size_t>(found - roles.begin());
  };
  const TableLayout layout{column("x").value_or(roles.size()), column("y").value_or(roles.size()),
                           roles.size(), column("ring"), column("polygon")};
  if (!column("x") || !column("y") || layout.roles() != fmt::format("{}", fmt::join(roles, ",")))
    throw InputError(fmt::format(
        "--columns: expected x, y, and perhaps ring, polygon and skip; or wkt; found {}",
        excerpt(list)));
  return layout;
}

TableLayout layout_by_header(const Table& table, Source& source) {
  TableLayout layout{
      table.x(), table.y(), table.header().size(),
      table.column({"ring", "ring_id", "ring_index", "vertex_part_ring", "hole", "loop", "part"}),
      table.column({"polygon", "polygon_id", "poly", "shape", "shape_id", "feature_id"})};
  const auto with_runs = [&](std::optional<std::size_t> column) {
    return column && runs_in(table, *column) > 0 ? column : std::nullopt;
  };
  if (source.options.old_reading) {
    if (!layout.ring) layout.ring = std::exchange(layout.polygon, std::nullopt);
    if (!layout.ring) layout.ring = with_runs(table.column({"id"}));
  } else if (!layout.ring || !layout.polygon) {
    if (!layout.polygon) layout.polygon = with_runs(table.column({"name", "room", "label"}));
    if (!layout.polygon && !layout.ring) layout.polygon = with_runs(table.column({"id", "fid"}));
    layout.may_part_rings = true;
  }
  std::vector<std::string> unused;
  for (std::size_t i = 0; i < layout.width; ++i) {
    if (i != layout.x && i != layout.y && i != layout.ring && i != layout.polygon)
      unused.push_back(excerpt(table.header()[i]));
  }
  if (!unused.empty())
    source.notices.push_back(fmt::format("left out {}: {}; it is read as --columns {}",
                                         counted(unused.size(), "column"), fmt::join(unused, ", "),
                                         layout.roles()));
  return layout;
}

/// Of three columns, the first may number the rows, and the first or the last the rings. If not,
/// the last is a height.
TableLayout layout_by_content(const Table& table, Source& source) {
  Table::Row first;
  table.for_each_row([&](const Table::Row& row) {
    if (first.empty()) first = row;
  });
  if (first == Table::Row{"0", "1"} && !source.options.header &&
      source.text.find("0,1\n") != source.text.npos)
    source.notices.emplace_back(
        R"(its first line "0,1" is taken as a point, but may be the header that pandas writes; --header leaves it out)");
  if (first.size() != 3) return {0, 1, 2};

  const auto guess = [&](const char* what, const TableLayout& layout) {
    source.notices.push_back(
        fmt::format("it has no header, and {}; it is read as --columns {}", what, layout.roles()));
    return layout;
  };
  const std::size_t by_first = runs_in(table, 0);
  const std::size_t by_last = runs_in(table, 2);
  if (by_first > 0 && by_last > 0)
    throw InputError(
        "the first and the last column could both number the rings: add a header, such as "
        "ring,x,y, or give --columns");
  if (by_first > 0) return guess("its first column is taken to number the rings", {1, 2, 3, 0});
  if (by_last != 1 && !source.options.old_reading && has_row_numbers(table))
    return guess("its first column is left out, as it numbers the rows", {1, 2, 3});
  if (by_last > 0) return guess("its last column is taken to number the rings", {0, 1, 3, 2});
  return guess("its last column is left out, as a height", {0, 1, 3});
}

}  // namespace

std::string TableLayout::roles() const {
  std::vector<std::string_view> names;
  for (std::size_t i = 0; i < width; ++i)
    names.emplace_back(i == x         ? "x"
                       : i == y       ? "y"
                       : i == ring    ? "ring"
                       : i == polygon ? "polygon"
                                      : "skip");
  return fmt::format("{}", fmt::join(names, ","));
}

TableLayout layout_of(const Table& table, Source& source) {
  if (!source.options.columns.empty()) return layout_by_roles(source.options.columns);
  if (!table.title().empty() && !source.options.header)
    source.notices.push_back(fmt::format(
        "left out the title {}; --columns says what the columns hold", excerpt(table.title())));
  return table.header().empty() ? layout_by_content(table, source)
                                : layout_by_header(table, source);
}

}  // namespace coopguard
