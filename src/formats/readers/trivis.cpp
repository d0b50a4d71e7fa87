// TriVis maps, in sections. In the usual form a [BORDER] and [OBSTACLE]s have lines of x y, which a
// [SCALE] multiplies. In the two others the points are numbered, and rings list their numbers.

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "formats/lines.hpp"
#include "formats/numbers.hpp"
#include "formats/readers/formats.hpp"

namespace coopguard {
namespace {

enum class Section { remark, scale, points, border, obstacle };

std::optional<Section> section_named(std::string_view line) {
  constexpr auto sections =
      std::to_array<std::pair<std::string_view, Section>>({{"[NAME]", Section::remark},
                                                           {"[INFO]", Section::remark},
                                                           {"[LIMITS]", Section::remark},
                                                           {"[NUM_HOLES]", Section::remark},
                                                           {"[MAP_CONVEX_REGION]", Section::remark},
                                                           {"[SCALE]", Section::scale},
                                                           {"[POINTS]", Section::points},
                                                           {"[MAP_POINTS]", Section::points},
                                                           {"[BORDER]", Section::border},
                                                           {"[MAP_BORDER]", Section::border},
                                                           {"[OBSTACLE]", Section::obstacle},
                                                           {"[MAP_OBSTACLE]", Section::obstacle},
                                                           {"[HOLE]", Section::obstacle}});
  for (const auto& [name, section] : sections) {
    if (equal_ignoring_case(line, name)) return section;
  }
  return std::nullopt;
}

class TrivisReader {
 public:
  explicit TrivisReader(std::string_view text) : lines_(text) {}

  FileRings read() {
    while (lines_.next()) {
      if (lines_.line().empty() || lines_.line().starts_with('#')) continue;
      const std::optional<Section> section = section_named(lines_.line());
      section ? begin(*section) : read_line();
    }
    end_section();
    for (FileRing& ring : rings_) {
      for (RationalPoint& point : ring)
        point = scale_.cell() == Point{1, 1} ? point : scale_.to_file(point);
    }
    return std::move(rings_);
  }

 private:
  void begin(Section section) {
    end_section();
    section_ = section;
    if (section == Section::border && !rings_.front().empty())
      lines_.fail("a map has only one [BORDER]");
    if (section == Section::obstacle) rings_.emplace_back();
    has_counts_ = has_counts_ || equal_ignoring_case(lines_.line(), "[POINTS]");
  }

  void end_section() {
    if (lines_left_.value_or(0) > 0)
      lines_.fail("the section before this has fewer lines than its count");
    lines_left_.reset();
  }

  void read_line() {
    const std::string_view line = lines_.line();
    if (!section_ || (line.starts_with('[') && (section_ != Section::remark || !points_.empty())))
      lines_.fail(fmt::format("expected [SCALE], [BORDER] or [OBSTACLE], found {}", excerpt(line)));
    if (section_ == Section::remark) return;
    if (section_ == Section::scale) {
      scale_ = Frame({}, lines_.located([&] { return parse_point(line, line); }));
      if (scale_.cell() <= Point{0, 0}) lines_.fail("the scale must be positive");
      section_.reset();
    } else if (has_counts_ && !lines_left_) {
      lines_left_ = parse_count(line);
      if (!lines_left_) lines_.fail(fmt::format("expected a count, found {}", excerpt(line)));
    } else {
      if (lines_left_ && (*lines_left_)-- == 0)
        lines_.fail("this section has more lines than its count");
      read_point(words_of(line));
    }
  }

  void read_point(const std::vector<std::string_view>& words) {
    if (section_ == Section::points) {
      if (words.size() != 3) lines_.fail("expected a number, x and y");
      points_[words[0]] = lines_.located([&] { return parse_point(words[1], words[2]); });
      return;
    }
    if (!points_.empty() && !points_.contains(words.back()))
      lines_.fail(fmt::format("there is no point {}", excerpt(words.back())));
    (section_ == Section::border ? rings_.front() : rings_.back())
        .push_back(points_.empty() ? lines_.point() : points_.at(words.back()));
  }

  Lines lines_;
  std::optional<Section> section_;
  bool has_counts_ = false;
  std::optional<std::size_t> lines_left_;
  std::map<std::string_view, RationalPoint> points_;
  FileRings rings_{1};
  Frame scale_;
};

}  // namespace

bool is_trivis_section(std::string_view line) { return section_named(line).has_value(); }

void read_trivis(Source& source) { add_shape(source.shapes, {TrivisReader(source.text).read()}); }

}  // namespace coopguard
