#include "results/guards_file.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "formats/lines.hpp"
#include "formats/numbers.hpp"
#include "formats/readers/geojson.hpp"
#include "formats/readers/table.hpp"
#include "formats/readers/wkt.hpp"
#include "results/scene.hpp"
#include "results/stored_json.hpp"
#include "results/stored_options.hpp"

namespace coopguard {
namespace {

constexpr const char* disagreement =
    R"("x" and "y" disagree with "exact"; change both, or remove one)";

/// A guard may be given twice. If someone edited just one of the two, neither can be trusted.
bool agree(const RationalPoint& exact, const RationalPoint& rounded) {
  const auto close = [](double a, double b) {
    return a == b || std::abs(a - b) <= 1e-12 * std::abs(a) + 1e-300;
  };
  return close(exact.approximate_x(), rounded.approximate_x()) &&
         close(exact.approximate_y(), rounded.approximate_y());
}

RationalPoint guard_at(const JsonValue& rounded, const std::optional<JsonValue>& exact) {
  if (!exact) return rounded.point();
  RationalPoint point = exact->point();
  if ((rounded.is_array() || (rounded.find("x") && rounded.find("y"))) &&
      !agree(point, rounded.point()))
    rounded.fail(disagreement);
  return point;
}

void read_result_options(const JsonValue& root, GuardsFile& file) {
  if (!is_result(root)) return;
  const std::optional<JsonValue> stored = root.find("options");
  if (!stored) return;
  const JsonValue& options = *stored;
  if (const auto source = options.find("polygon"); source && !source->is_object())
    file.source = source->text();
  // A result that lacks this key is of a version that knew no other reading.
  file.options = options_in<ReadOptions>(root, {.old_reading = true});
  file.is_of_devices = is_of_devices(root);
  const std::optional<JsonValue> version = root.find("program_version");
  if (version && version->text() != COOPGUARD_VERSION && root.find("geometry"))
    file.older_polygon = stored_polygon(root);
}

GuardsFile read_json_guards(std::string_view text) {
  const JsonDocument document = parse_possible_result(text);
  const JsonValue root = document.root();
  GuardsFile file;
  if (root.find("type") && !root.find("guards")) {
    for_each_geometry(root, [&](std::string_view type, const JsonValue& coordinates,
                                const std::optional<JsonValue>& properties) {
      if (equal_ignoring_case(type, "Point"))
        file.points.push_back(
            guard_at(coordinates, properties ? properties->find("exact") : std::nullopt));
      if (!equal_ignoring_case(type, "MultiPoint")) return;
      for (const JsonValue& point : coordinates.elements()) file.points.push_back(point.point());
    });
    if (file.points.empty()) throw InputError("the file lists no points");
    return file;
  }
  read_result_options(root, file);
  for (const JsonValue& guard : (root.is_object() ? root.at("guards") : root).elements()) {
    file.points.push_back(guard_at(guard, guard.find("exact")));
  }
  return file;
}

/// "(x y)", which no spreadsheet takes for a date.
RationalPoint exact_in(std::string_view cell) {
  const std::vector<std::string_view> words = words_of(cell.substr(1, cell.size() - 2));
  if (!cell.starts_with('(') || !cell.ends_with(')') || words.size() != 2) {
    throw InputError(
        fmt::format("expected an exact point such as (1/3 2), found {}", excerpt(cell)));
  }
  return parse_point(words[0], words[1]);
}

GuardsFile read_table_guards(std::string_view text) {
  const Table table(text);
  const std::optional<std::size_t> exact = table.column({"exact"});
  GuardsFile file;
  table.for_each_row([&](const Table::Row& row) {
    if (row.empty()) return;
    RationalPoint& point = file.points.emplace_back(Table::point_in(
        row, table.x(), table.y(), std::max<std::size_t>(2, table.header().size())));
    if (!exact || *exact >= row.size() || row[*exact].empty()) return;
    const RationalPoint rounded = std::exchange(point, exact_in(row[*exact]));
    if (!agree(point, rounded)) throw InputError(disagreement);
  });
  if (file.points.empty()) throw InputError("the file lists no points");
  return file;
}

}  // namespace

GuardsFile parse_guards(std::string_view text) {
  const std::string_view content = trim(text);
  if (content.empty()) throw InputError("the file is empty");
  if (content.front() == '{' || content.front() == '[') return read_json_guards(text);
  return looks_like_wkt(content) ? GuardsFile{read_wkt_points(text)} : read_table_guards(text);
}

}  // namespace coopguard
