// Polygons as tables. Rings are parted by blank lines, or by a column whose value changes; the
// outer is first.

#include <algorithm>
#include <utility>

#include "formats/readers/formats.hpp"
#include "formats/readers/table.hpp"
#include "support/input_error.hpp"

namespace coopguard {
namespace {

using Row = Table::Row;

/// Which columns of a table hold what.
struct Layout {
  std::size_t x;
  std::size_t y;
  std::size_t width;
  std::optional<std::size_t> ring = {};
  std::optional<std::size_t> polygon = {};
};

std::string cell(const Row& row, std::optional<std::size_t> column) {
  return column && *column < row.size() ? row[*column] : "";
}

/// How many runs of equal values a column has, or 0 if one is too short to be a ring.
std::size_t runs_in(const Table& table, std::size_t column) {
  std::size_t runs = 0;
  std::size_t length = 0;
  bool too_short = false;
  std::string last;
  table.for_each_row([&](const Row& row) {
    if (row.empty()) return;
    if (length == 0 || cell(row, column) != last) {
      too_short = too_short || (runs > 0 && length < 3);
      ++runs;
      length = 0;
      last = cell(row, column);
    }
    ++length;
  });
  return too_short || length < 3 ? 0 : runs;
}

Layout layout_by_header(const Table& table) {
  Layout layout{table.x(), table.y(), table.header().size(),
                table.column({"ring", "ring_id", "ringid", "ring_index", "vertex_part_ring", "hole",
                              "loop", "part"}),
                table.column({"polygon", "polygon_id", "poly", "shape", "shape_id", "shapeid"})};
  if (!layout.ring) layout.ring = std::exchange(layout.polygon, std::nullopt);
  if (const auto id = table.column({"id"}); !layout.ring && id && runs_in(table, *id) > 0)
    layout.ring = id;
  return layout;
}

/// Of three columns, the first or the last may number the rings. If neither does, the last is a
/// height.
Layout layout_by_content(const Table& table) {
  std::size_t width = 0;
  table.for_each_row([&](const Row& row) { width = width == 0 ? row.size() : width; });
  if (width != 3) return {0, 1, 2};
  const std::size_t by_first = runs_in(table, 0);
  const std::size_t by_last = runs_in(table, 2);
  if (by_first > 0 && by_last > 0)
    throw InputError(
        "the first and the last column could both number the rings: add a header, such as "
        "ring,x,y");
  if (by_first > 0) return {1, 2, 3, 0};
  return {0, 1, 3, by_last > 0 ? std::optional<std::size_t>(2) : std::nullopt};
}

}  // namespace

Shapes read_ring_table(std::string_view text) {
  const Table table(text);
  const Layout layout = table.header().empty() ? layout_by_content(table) : layout_by_header(table);
  Shapes shapes;
  Shape shape;
  std::string ring;
  bool after_blank = false;
  table.for_each_row([&](const Row& row) {
    if (row.empty()) {
      after_blank = !layout.ring;
      return;
    }
    if (cell(row, layout.polygon) != shape.name)
      add_shape(shapes, std::exchange(shape, {{}, cell(row, layout.polygon)}));
    if (shape.rings.empty() || after_blank || cell(row, layout.ring) != ring)
      shape.rings.emplace_back();
    after_blank = false;
    ring = cell(row, layout.ring);
    shape.rings.back().push_back(Table::point_in(row, layout.x, layout.y, layout.width));
  });
  // Some programs write a blank line after every row.
  if (std::ranges::all_of(shape.rings, [](const FileRing& points) { return points.size() == 1; }) &&
      !layout.ring) {
    FileRing joined;
    for (const FileRing& points : shape.rings) joined.push_back(points.front());
    shape.rings = {joined};
  }
  add_shape(shapes, std::move(shape));
  return shapes;
}

}  // namespace coopguard
