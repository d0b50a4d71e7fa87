#include "formats/readers/formats.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "formats/lines.hpp"
#include "formats/numbers.hpp"
#include "formats/readers/wkt.hpp"

namespace coopguard {
namespace {

template <Shapes (*Read)(std::string_view)>
Shapes without_path(std::string_view text, const std::string& /*path*/) {
  return Read(text);
}

constexpr auto all_formats = std::to_array<Format>({
    {"wkt", without_path<read_wkt>},
    {"geojson", without_path<read_geojson>},
    {"cgshop", without_path<read_cgshop>},
    {"rings", without_path<read_json_rings>},
    {"pol", without_path<read_pol>},
    {"visilibity", without_path<read_visilibity>},
    {"trivis", without_path<read_trivis>},
    {"graphml", without_path<read_graphml>},
    {"csv", without_path<read_ring_table>},
    {"movingai", without_path<read_movingai>},
    {"ros", read_ros},
});

/// A count alone on its line, or with all the points after it. A row of a table has two or three
/// numbers.
bool looks_like_pol(std::string_view line, const std::string& path) {
  const std::vector<std::string_view> words = words_of(line);
  if (!parse_count(words.front()) || line.find_first_of(",;") != line.npos) return false;
  return words.size() == 1 || words.size() > 5 || path.ends_with(".pol");
}

std::string_view name_for(std::string_view text, const std::string& path) {
  Lines lines(text);
  bool commented = false;
  bool more = lines.next();
  for (; more &&
         (lines.line().empty() || lines.line().starts_with("//") || lines.line().starts_with('#'));
       more = lines.next()) {
    commented = commented || lines.line().starts_with("//");
  }
  if (!more) throw InputError("the file has nothing but comments");
  const std::string_view line = lines.line();
  const auto starts_with = [&](std::string_view word) {
    return equal_ignoring_case(line.substr(0, word.size()), word);
  };

  if (line.starts_with('{'))
    return text.find("\"outer_boundary\"") != text.npos ? "cgshop" : "geojson";
  if (starts_with("[SCALE]") || starts_with("[BORDER]") || starts_with("[OBSTACLE]") ||
      starts_with("[NAME]"))
    return "trivis";
  if (line.starts_with('[')) return text.find("\"coordinates\"") != text.npos ? "geojson" : "rings";
  if (line.starts_with('<')) return "graphml";
  if (looks_like_wkt(text.substr(static_cast<std::size_t>(line.data() - text.data()))))
    return "wkt";
  if (commented) return "visilibity";
  if (starts_with("type ") || starts_with("type\t")) return "movingai";
  if (line == "P2" || line == "P5")
    throw InputError("a PGM image has no scale: give the YAML file that names it");
  if (text.size() < 100'000 && text.find("image") != text.npos &&
      text.find("resolution") != text.npos)
    return "ros";
  if (looks_like_pol(line, path)) return "pol";
  // A table may have a title and a header, but numbers must follow.
  for (int i = 0; more && i < 20; ++i, more = lines.next()) {
    if (std::ranges::count_if(lines.line(),
                              [](char letter) { return letter >= '0' && letter <= '9'; }) >= 2)
      return "csv";
  }
  throw InputError(fmt::format("it is in no known format: it starts with {}", excerpt(line)));
}

}  // namespace

std::span<const Format> formats() { return all_formats; }

const Format& format_named(std::string_view name) {
  const auto* format = std::ranges::find(all_formats, name, &Format::name);
  if (format == all_formats.end())
    throw InputError(fmt::format("there is no format {}", excerpt(name)));
  return *format;
}

const Format& detect_format(std::string_view text, const std::string& path) {
  return format_named(name_for(text, path));
}

}  // namespace coopguard
