// Polygons as tables. Rings are parted by blank lines, or by a column whose value changes; the
// outer is first.

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "formats/nesting.hpp"
#include "formats/readers/feature_table.hpp"
#include "formats/readers/formats.hpp"
#include "formats/readers/table_layout.hpp"
#include "support/text.hpp"

namespace coopguard {
namespace {

Shapes shapes_in(const Table& table, const TableLayout& layout) {
  Shapes shapes;
  Shape shape;
  std::string ring;
  bool after_blank = false;
  table.for_each_row([&](const Table::Row& row) {
    if (row.empty()) {
      after_blank = !layout.ring;
      return;
    }
    if (Table::cell(row, layout.polygon) != shape.name)
      add_shape(shapes, std::exchange(shape, {{}, Table::cell(row, layout.polygon)}));
    if (shape.rings.empty() || after_blank || Table::cell(row, layout.ring) != ring)
      shape.rings.emplace_back();
    after_blank = false;
    ring = Table::cell(row, layout.ring);
    shape.rings.back().push_back(Table::point_in(row, layout.x, layout.y, layout.width));
  });
  add_shape(shapes, std::move(shape));
  // Some programs write a blank line after every row.
  for (Shape& each : shapes) {
    if (layout.ring || point_count(each.rings) > each.rings.size()) continue;
    FileRing joined;
    for (const FileRing& points : each.rings) joined.push_back(points.front());
    each.rings = {joined};
  }
  return shapes;
}

/// If all the others lie within the first, they are its holes.
bool merge_if_nested(Shapes& shapes) {
  FileRings rings;
  for (const Shape& shape : shapes)
    rings.insert(rings.end(), shape.rings.begin(), shape.rings.end());
  const Nesting nesting(rings);
  for (std::uint32_t ring = 1; ring < rings.size(); ++ring) {
    if (nesting.around(ring) != 0) return false;
  }
  shapes.resize(1);
  shapes.front().rings = std::move(rings);
  return true;
}

}  // namespace

void read_table(Source& source) {
  const ReadOptions& options = source.options;
  if (options.columns.empty() ? !options.old_reading && is_feature_table(source.text)
                              : options.columns.find("wkt") != std::string::npos) {
    const std::string column = read_feature_table(source.text, source);
    if (!column.empty() && options.columns.empty())
      source.notices.push_back(fmt::format(
          "the column {} is read, and the others are properties; --columns changes that",
          excerpt(column)));
    return;
  }
  const Table table(source.text, options.header, /*may_lack_names=*/!options.columns.empty());
  const TableLayout layout = layout_of(table, source);
  if (table.column({"lon", "lng", "longitude"}) == layout.x)
    source.systems[""] = {.is_in_degrees = true};
  source.shapes = shapes_in(table, layout);
  if (source.shapes.empty()) throw InputError("the table has no points");
  if (layout.may_part_rings && source.shapes.size() > 1 && merge_if_nested(source.shapes))
    source.notices.push_back(fmt::format(
        "all rings lie within the first, so they are its holes; --columns {} keeps them apart",
        layout.roles()));
}

}  // namespace coopguard
