#include "formats/readers/detect.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/json_value.hpp"
#include "formats/lines.hpp"
#include "formats/numbers.hpp"
#include "formats/readers/feature_table.hpp"
#include "formats/readers/formats.hpp"
#include "formats/readers/image.hpp"
#include "formats/readers/table.hpp"
#include "formats/readers/wkt.hpp"

namespace coopguard {
namespace {

/// A count alone on its line, or with all the points after it. A row of a table has two or three
/// numbers.
bool looks_like_pol(std::string_view line, const std::string& path) {
  const std::vector<std::string_view> words = words_of(line);
  if (!parse_count(words.front()) || line.find_first_of(",;") != line.npos) return false;
  return words.size() == 1 || words.size() > 5 || path.ends_with(".pol");
}

/// Triangle's first line has four counts, of which the second is the dimension.
bool looks_like_poly(std::string_view line, const std::string& path) {
  const std::vector<std::string_view> words = words_of(line.substr(0, line.find('#')));
  return words.size() > 1 && words[1] == "2" &&
         (words.size() == 4 ? !path.ends_with(".pol") : path.ends_with(".poly")) &&
         std::ranges::all_of(words,
                             [](std::string_view word) { return parse_count(word).has_value(); });
}

/// Pairs of lines, each a code and its value. Code 999 is a comment.
bool looks_like_dxf(std::string_view text) {
  Lines lines(text);
  while (lines.next() && lines.line() == "999") lines.next();
  return lines.line() == "0" && lines.next() && lines.line() == "SECTION";
}

bool is_cgshop(std::string_view text) {
  if (text.find("\"outer_boundary\"") == text.npos) return false;
  return text.find("\"coordinates\"") == text.npos ||
         (!is_json_sequence(text) && JsonDocument(text).root().find("outer_boundary"));
}

/// By the first element that is the root of one.
std::string_view xml_format(std::string_view text) {
  for (std::size_t at = text.find('<'); at != text.npos; at = text.find('<', at + 1)) {
    const std::string_view rest = text.substr(at + 1, 60);
    std::string_view name = rest.substr(0, rest.find_first_of(" \t\n/>"));
    name.remove_prefix(name.find(':') + 1);
    for (const std::string_view root : {"graphml", "svg", "ipe", "kml", "osm"}) {
      if (name == root) return root;
    }
  }
  throw InputError("it is XML, but not GraphML, SVG, Ipe, KML or OSM");
}

}  // namespace

std::string_view detect_binary_format(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (is_png(bytes) || is_pgm(bytes) || is_bmp(bytes)) return "image";
  if (bytes.starts_with("\0\0\x27\x0A"sv)) return "shapefile";
  if (bytes.starts_with("SQLite format 3")) return "geopackage";
  if (bytes.starts_with("AutoCAD Binary DXF")) return "dxf";
  if (bytes.substr(0, 20).find("\x09OSMHeader") != bytes.npos) return "osm";
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\x1F\x8B"))
    throw InputError("it is an archive: unpack it first");
  return "";
}

std::string_view detect_text_format(std::string_view text, const std::string& path) {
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

  if (line.starts_with('{') || line.starts_with('\x1E'))
    return is_cgshop(text) ? "cgshop" : "geojson";
  if (is_trivis_section(line)) return "trivis";
  if (line.starts_with('[')) return text.find("\"coordinates\"") != text.npos ? "geojson" : "rings";
  if (line.starts_with('<')) return xml_format(text);
  if (looks_like_wkt(text.substr(static_cast<std::size_t>(line.data() - text.data()))))
    return "wkt";
  if (looks_like_wkb(line) && line.find_first_of(",;|\t ") == line.npos) return "wkb";
  if (looks_like_dxf(text)) return "dxf";
  if (commented) return "visilibity";
  if (starts_with("type ") || starts_with("type\t")) return "movingai";
  if (is_feature_table(text)) return "csv";
  if (text.size() < 100'000 && text.find("image") != text.npos &&
      text.find("resolution") != text.npos)
    return "ros";
  if (looks_like_poly(line, path)) return "poly";
  if (looks_like_pol(line, path)) return "pol";
  // A table may have a title and a header, but numbers must follow.
  for (int i = 0; more && i < 20; ++i, more = lines.next()) {
    if (std::ranges::count_if(lines.line(),
                              [](char letter) { return letter >= '0' && letter <= '9'; }) >= 2)
      return "csv";
  }
  if (!Table(text).header().empty()) return "csv";
  throw InputError(fmt::format("it is in no known format: it starts with {}", excerpt(line)));
}

}  // namespace coopguard
