#include "formats/features.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "formats/nesting.hpp"
#include "support/text.hpp"

namespace coopguard {

namespace {

/// OpenStreetMap and SVG list several in one, as in "0;1". A feature that lacks it has the empty
/// value.
std::vector<std::string_view> values_of(const Shape& shape, const std::string& key) {
  if (!shape.properties || !shape.properties->contains(key)) return {""};
  return split_at(shape.properties->at(key), ';');
}

void require_property(const Source& source, const std::string& key, std::string_view flag) {
  const std::vector<std::string> names = property_names(source);
  if (std::ranges::count(names, key) == 0)
    throw InputError(fmt::format(
        "{}: no feature has the property {}; they have {}", flag, excerpt(key),
        names.empty() ? "none"
                      : fmt::format("{:.400}", fmt::format("{}", fmt::join(names, ", ")))));
}

std::size_t feature_count(const Source& source) {
  return source.shapes.size() + source.closed_lines.size() + source.open_lines.size();
}

void apply_conditions(Source& source) {
  struct Condition {
    std::string key;
    bool is_negated;
    std::vector<std::string_view> values;
  };
  std::vector<Condition> conditions;
  for (const std::string_view text : split_at(source.options.where, ',')) {
    const std::size_t sign = text.find('=');
    if (sign == text.npos)
      throw InputError(fmt::format("--where: expected KEY=VALUE, found {}", excerpt(text)));
    const bool is_negated = text.substr(0, sign).ends_with('!');
    conditions.push_back({std::string(trim(text.substr(0, sign - (is_negated ? 1 : 0)))),
                          is_negated, split_at(text.substr(sign + 1), '|')});
    require_property(source, conditions.back().key, "--where");
  }
  const auto fails = [&](const Shape& shape) {
    return std::ranges::any_of(conditions, [&](const Condition& condition) {
      std::vector<std::string_view> values = values_of(shape, condition.key);
      // Several classes may also be asked for together, as they were written.
      const std::string whole = fmt::to_string(fmt::join(values, " "));
      values.emplace_back(whole);
      return (std::ranges::find_first_of(values, condition.values) == values.end()) !=
             condition.is_negated;
    });
  };
  const std::size_t before = feature_count(source);
  for (Shapes* features : source.features()) std::erase_if(*features, fails);
  if (feature_count(source) == 0)
    throw InputError("--where: no feature is like that; inspect --by KEY lists the values");
  source.notices.push_back(fmt::format("--where keeps {} of {}", with_commas(feature_count(source)),
                                       counted(before, "feature")));
}

/// The pages of a drawing do not lie on each other.
void keep_one_page(Source& source) {
  std::set<std::pair<std::size_t, std::string>> pages;
  for (const auto& [page, count] : count_by(source, "page")) pages.emplace(page.size(), page);
  if (pages.size() == 1) return;
  const std::string& first = pages.begin()->second;
  for (Shapes* features : source.features())
    std::erase_if(*features,
                  [&](const Shape& shape) { return values_of(shape, "page").front() != first; });
  source.notices.push_back(
      fmt::format("taking page {} alone; --where page=N takes another", first));
}

/// CAD calls it "Layer".
std::string layer_key(const Source& source) {
  return std::ranges::count(property_names(source), "Layer") > 0 ? "Layer" : "layer";
}

std::string passed_over_text(const Source& source) {
  std::vector<std::string> others;
  for (const auto& [kind, count] : source.passed_over)
    others.push_back(fmt::format("{} ({})", kind, with_commas(count)));
  return others.empty() ? ""
                        : fmt::format("left out what is no polygon: {}", fmt::join(others, ", "));
}

double largest_area(const Shapes& shapes) {
  double largest = 0;
  for (const Shape& shape : shapes)
    largest = std::max(largest, std::abs(signed_area(shape.rings.front())));
  return largest;
}

/// The even-odd rule would let a line that is drawn twice cancel itself.
void drop_needless_lines(Source& source) {
  std::set<std::set<RationalPoint>> drawn;
  std::erase_if(source.closed_lines, [&](const Shape& line) {
    const FileRing& ring = line.rings.front();
    const bool is_flat = lies_on_one_line(ring);
    if (!is_flat && drawn.emplace(ring.begin(), ring.end()).second) return false;
    ++source.passed_over[is_flat ? "closed line of no area" : "second copy of a closed line"];
    return true;
  });
}

void take_lines_as_rings(Source& source) {
  source.notices.push_back(fmt::format("took {} as {}",
                                       counted(source.closed_lines.size(), "closed line"),
                                       source.closed_lines.size() > 1 ? "rings" : "a ring"));
  // A polygon has the changes of its rings, which are known by their first two points.
  std::map<std::pair<RationalPoint, RationalPoint>, std::vector<Change>> changes;
  FileRings rings;
  for (Shape& line : std::exchange(source.closed_lines, {})) {
    FileRing& ring = line.rings.front();
    if (!line.changes.empty()) changes[{ring[0], ring[1]}] = std::move(line.changes);
    rings.push_back(std::move(ring));
  }
  for (Shape& shape : nest_rings(std::move(rings))) {
    for (const FileRing& ring : shape.rings) {
      if (const auto found = changes.find({ring[0], ring[1]}); found != changes.end())
        merge_changes(shape.changes, found->second);
    }
    source.shapes.push_back(std::move(shape));
  }
}

}  // namespace

std::map<std::string, std::size_t> count_by(const Source& source, const std::string& key) {
  require_property(source, key, "--by");
  std::map<std::string, std::size_t> counts;
  for (const Shapes* features : source.features()) {
    for (const Shape& shape : *features) {
      for (const std::string_view value : values_of(shape, key)) ++counts[std::string(value)];
    }
  }
  return counts;
}

std::vector<std::string> property_names(const Source& source) {
  std::set<std::string> names;
  const Properties* last = nullptr;
  for (const Shapes* features : source.features()) {
    for (const Shape& shape : *features) {
      if (!shape.properties ||
          std::exchange(last, shape.properties.get()) == shape.properties.get())
        continue;
      for (const auto& [name, value] : *last) names.insert(name);
    }
  }
  return {names.begin(), names.end()};
}

std::vector<std::string> layers_of(const Source& source) {
  const std::string key = layer_key(source);
  std::vector<std::string> layers;
  std::set<std::string_view> known{""};
  for (const Shapes* features : source.features()) {
    for (const Shape& shape : *features) {
      if (const std::string_view layer = values_of(shape, key).front(); known.insert(layer).second)
        layers.emplace_back(layer);
    }
  }
  return layers;
}

Extent extent_of(const Source& source) {
  Extent extent = extent_of(FileRing());
  for (const Shapes* features : source.features()) {
    for (const Shape& shape : *features) extent = extent.with(extent_of(shape.rings.front()));
  }
  return extent;
}

void filter_features(Source& source, std::string_view format) {
  if (feature_count(source) == 0)
    throw InputError(fmt::format("read as {}, it holds no polygon{}{}", format,
                                 source.passed_over.empty() ? "" : "; ", passed_over_text(source)));
  if (!source.options.where.empty()) apply_conditions(source);
  if (format == "ipe") keep_one_page(source);
}

void settle_lines(Source& source, std::string_view format) {
  drop_needless_lines(source);
  // In a drawing, arrowheads and the like are filled, and the outline is not.
  const bool are_meant =
      source.shapes.empty() || source.options.closed_lines ||
      (source.is_drawing && largest_area(source.closed_lines) > largest_area(source.shapes));
  if (are_meant && !source.closed_lines.empty()) take_lines_as_rings(source);
  if (!source.closed_lines.empty())
    source.notices.push_back(
        fmt::format("left out {}; --closed-lines takes such lines as rings, and --walls as walls",
                    counted(source.closed_lines.size(), "closed line")));

  const std::string open =
      source.open_lines.empty()
          ? ""
          : fmt::format(
                "left out {}, through which sight passes; --walls takes all that is drawn as walls",
                counted(source.open_lines.size(), "open line"));
  source.notices.push_back(open);
  if (!source.shapes.empty()) return;
  throw InputError(fmt::format("read as {}, it holds no polygon; {}", format,
                               open.empty() ? passed_over_text(source) : open));
}

void note_what_was_passed_over(Source& source) {
  source.notices.push_back(passed_over_text(source));
  if (source.has_heights) source.notices.emplace_back("left out all ordinates but x and y");
}

std::string advice_on_layers(const Source& source) {
  if (!source.options.where.empty() || (!source.is_drawing && source.systems.size() < 2)) return "";
  std::vector<std::string> layers = layers_of(source);
  const std::size_t count = layers.size();
  if (count < 2) return "";
  constexpr std::size_t most_named = 8;
  layers.resize(std::min(count, most_named));
  std::ranges::transform(layers, layers.begin(), excerpt);
  return fmt::format("it mixes {} ({}{}); --where {}=NAME keeps only some", counted(count, "layer"),
                     fmt::join(layers, ", "), count > most_named ? ", ..." : "", layer_key(source));
}

}  // namespace coopguard
