#include "formats/readers/wkt.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "coopguard/support/input_error.hpp"
#include "formats/numbers.hpp"
#include "formats/readers/formats.hpp"
#include "support/text.hpp"

namespace coopguard {
namespace {

bool is_punctuation(char letter) {
  return letter == '(' || letter == ')' || letter == ',' || letter == ';' || letter == '=';
}

/// Reads WKT by recursive descent.
class Parser {
 public:
  explicit Parser(std::string_view text) : text_(text) { advance(); }

  bool done() const { return token_.empty(); }
  std::string_view srid() const { return srid_; }
  bool has_heights() const { return ordinates_ > 2; }

  bool accept(std::string_view word) {
    if (!equal_ignoring_case(token_, word)) return false;
    advance();
    return true;
  }

  void expect(std::string_view word) {
    if (!accept(word)) unexpected(fmt::format("\"{}\"", word));
  }

  /// Takes a geometry's name, with any SRID before it and any Z or M after it.
  bool accept_geometry(std::string_view name) {
    if (accept("SRID")) {
      expect("=");
      srid_ = token_;
      advance();
      expect(";");
    }
    if (!equal_ignoring_case(token_.substr(0, name.size()), name)) return false;
    token_.remove_prefix(name.size());
    if (token_.empty()) advance();
    ordinates_ = accept("ZM") ? 4 : accept("Z") || accept("M") ? 3 : 0;
    return true;
  }

  /// Calls `item` for each member of a list in parentheses.
  template <class Item>
  void list(Item item) {
    if (accept("EMPTY")) return;
    expect("(");
    item();
    while (accept(",")) item();
    if (!accept(")")) unexpected("\",\" or \")\"");
  }

  void skip_list() {
    if (accept("EMPTY")) return;
    expect("(");
    for (std::size_t depth = 1; depth > 0; advance()) {
      if (done()) unexpected("\")\"");
      if (token_ == "(") ++depth;
      if (token_ == ")") --depth;
    }
  }

  /// All points of a geometry must have as many ordinates, or a lost comma would go unnoticed.
  RationalPoint point() {
    const std::string_view x = token_;
    words_.clear();
    for (; !done() && !is_punctuation(token_.front()) && words_.size() <= 4; advance())
      words_.push_back(token_);
    if (words_.empty() || done()) unexpected(words_.empty() ? "a number" : "\",\" or \")\"");
    if (ordinates_ == 0) ordinates_ = std::clamp<std::size_t>(words_.size(), 2, 4);
    if (words_.size() != ordinates_) {
      fail(x, fmt::format("expected a point of {} ordinates, found {}", ordinates_, words_.size()));
    }
    try {
      for (std::size_t i = 2; i < words_.size(); ++i) {
        if (!is_nan(words_[i])) require_number(words_[i]);
      }
      return parse_point(x, words_[1]);
    } catch (const InputError& error) {
      fail(x, error.what());
    }
  }

  [[noreturn]] void unexpected(std::string_view wanted) const {
    fail(token_, fmt::format("expected {}, found {}", wanted,
                             done() ? "the end of the file" : excerpt(token_)));
  }

  [[noreturn]] void fail(std::string_view why) const { fail(token_, why); }

 private:
  [[noreturn]] void fail(std::string_view at, std::string_view why) const {
    throw InputError(fmt::format(
        "{}: {}", position_in(text_, static_cast<std::size_t>(at.data() - text_.data())), why));
  }

  void advance() {
    for (; end_ < text_.size() && (is_space(text_[end_]) || text_[end_] == '#'); ++end_) {
      if (text_[end_] == '#') end_ = std::min(text_.find('\n', end_), text_.size() - 1);
    }
    const std::size_t start = end_;
    while (end_ < text_.size() && !is_space(text_[end_]) && !is_punctuation(text_[end_])) ++end_;
    if (end_ == start && end_ < text_.size()) ++end_;
    token_ = text_.substr(start, end_ - start);
  }

  std::string_view text_;
  std::string_view token_;
  std::string_view srid_;
  std::size_t end_ = 0;
  std::size_t ordinates_ = 0;  ///< Unknown while 0.
  std::vector<std::string_view> words_;
};

constexpr std::array other_geometries{"POINT", "MULTIPOINT", "TIN", "POLYHEDRALSURFACE"};

FileRing read_ring(Parser& parser, Source& source) {
  FileRing ring;
  parser.list([&] { ring.push_back(parser.point()); });
  source.has_heights = source.has_heights || parser.has_heights();
  return ring;
}

void read_one_polygon(Parser& parser, Shape shape, std::size_t group, Source& source) {
  shape.group = group;
  parser.list([&] { shape.rings.push_back(read_ring(parser, source)); });
  add_shape(source.shapes, std::move(shape));
}

/// A fault in a line need not keep the polygons from being read.
void read_line_string(Parser& parser, Shape shape, Source& source) {
  Parser attempt = parser;
  parser.skip_list();
  try {
    shape.rings = {read_ring(attempt, source)};
    source.add_line(std::move(shape));
  } catch (const InputError&) {
    ++source.passed_over["malformed line"];
  }
}

void read_geometry(Parser& parser, const Shape& like, Source& source, std::size_t depth) {
  if (parser.accept_geometry("POLYGON") || parser.accept_geometry("TRIANGLE"))
    return read_one_polygon(parser, like, 0, source);
  if (parser.accept_geometry("MULTIPOLYGON"))
    return parser.list(
        [&, group = source.shapes.size() + 1] { read_one_polygon(parser, like, group, source); });
  if (parser.accept_geometry("LINESTRING") || parser.accept_geometry("LINEARRING"))
    return read_line_string(parser, like, source);
  if (parser.accept_geometry("MULTILINESTRING"))
    return parser.list([&] { read_line_string(parser, like, source); });
  if (parser.accept_geometry("GEOMETRYCOLLECTION")) {
    if (depth == max_collection_depth)
      parser.fail(fmt::format("collections are nested more than {} deep", max_collection_depth));
    return parser.list([&] { read_geometry(parser, like, source, depth + 1); });
  }
  for (const char* curved :
       {"CURVEPOLYGON", "COMPOUNDCURVE", "CIRCULARSTRING", "MULTISURFACE", "MULTICURVE"}) {
    if (parser.accept_geometry(curved))
      parser.fail(
          fmt::format("a {} may have arcs; ogr2ogr -nlt CONVERT_TO_LINEAR flattens them", curved));
  }
  const auto* other = std::ranges::find_if(
      other_geometries, [&](const char* name) { return parser.accept_geometry(name); });
  if (other == other_geometries.end()) parser.unexpected("a geometry such as POLYGON");
  ++source.passed_over[*other];
  parser.skip_list();
}

}  // namespace

bool looks_like_wkt(std::string_view text) {
  const std::string_view start = trim(text).substr(0, 4096);
  const auto starts_with = [&](std::string_view word) {
    return equal_ignoring_case(start.substr(0, word.size()), word);
  };
  if (starts_with("SRID")) return true;
  // A table's title or header may start with the same words, but not go on so.
  const std::string_view head = trim(start.substr(0, start.find('(')));
  const bool goes_on =
      head.size() <= 21 && (head.size() < start.size() ||
                            equal_ignoring_case(head.substr(head.rfind(' ') + 1), "EMPTY"));
  return goes_on && head.find_first_of(",;0123456789") == head.npos &&
         std::ranges::any_of(
             std::array{"POLYGON", "POINT", "MULTI", "LINESTRING", "LINEARRING", "GEOMETRY",
                        "TRIANGLE", "CURVEPOLYGON", "COMPOUNDCURVE", "CIRCULARSTRING"},
             starts_with);
}

void read_geometries(std::string_view text, const Shape& like, Source& source) {
  Parser parser(text);
  for (; !parser.done(); parser.accept(";")) read_geometry(parser, like, source, 0);
  if (!parser.srid().empty() && parser.srid() != "0")
    source.systems[""] = ReferenceSystem::named("EPSG:" + std::string(parser.srid()));
}

void read_wkt(Source& source) { read_geometries(source.text, {}, source); }

std::vector<RationalPoint> read_wkt_points(std::string_view text) {
  Parser parser(text);
  std::vector<RationalPoint> points;
  while (!parser.done()) {
    if (!parser.accept_geometry("POINT") && !parser.accept_geometry("MULTIPOINT")) {
      parser.unexpected("POINT or MULTIPOINT");
    }
    parser.list([&] {
      const bool wrapped = parser.accept("(");
      points.push_back(parser.point());
      if (wrapped) parser.expect(")");
    });
    parser.accept(";");
  }
  return points;
}

}  // namespace coopguard
