#include "render/svg_canvas.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/locale/encoding_utf.hpp>
#include <cmath>
#include <iterator>

#include "geometry/box_index.hpp"

namespace coopguard {
namespace {

constexpr double longer_side = 1000;
constexpr double margin = 16;

}  // namespace

std::string escape_markup(std::string_view text) {
  std::string escaped;
  for (const char letter : boost::locale::conv::utf_to_utf<char>(std::string(text))) {
    if (std::string_view("<>&\"'").find(letter) != std::string_view::npos) {
      escaped += fmt::format("&#{};", int{letter});
    } else {
      escaped += static_cast<unsigned char>(letter) < 0x20 ? '?' : letter;
    }
  }
  return escaped;
}

SvgCanvas::SvgCanvas(const Polygon& polygon, bool y_down, std::string_view title)
    : y_down_(y_down) {
  const Box box = Box::of(polygon.outer());
  const Point size = box.high - box.low;
  low_ = box.low;
  scale_ = longer_side / static_cast<double>(std::max(size.x, size.y));
  height_ = static_cast<double>(size.y) * scale_ + 2 * margin;
  pen_ = std::min(1.2, 14 / std::sqrt(static_cast<double>(vertex_count(polygon))));
  text_ = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {0:.0f} {1:.0f}" width="{0:.0f}" height="{1:.0f}" )"
      R"(stroke-linejoin="round" stroke-linecap="round">)"
      "\n<title>{2}</title>\n"
      R"(<rect width="100%" height="100%" fill="white"/>)"
      "\n",
      static_cast<double>(size.x) * scale_ + 2 * margin, height_, escape_markup(title));
}

SvgCanvas::Spot SvgCanvas::spot(const RationalPoint& point) const {
  const double y = margin + (point.approximate_y() - static_cast<double>(low_.y)) * scale_;
  return {margin + (point.approximate_x() - static_cast<double>(low_.x)) * scale_,
          y_down_ ? y : height_ - y};
}

void SvgCanvas::line(Spot from, Spot to) {
  fmt::format_to(std::back_inserter(path_), "M{:.2f} {:.2f} {:.2f} {:.2f}\n", from.x, from.y, to.x,
                 to.y);
}

void SvgCanvas::ring(std::span<const RationalPoint> points) {
  path_ += 'M';
  for (const RationalPoint& point : points)
    fmt::format_to(std::back_inserter(path_), "{:.2f} {:.2f} ", spot(point).x, spot(point).y);
  path_ += "Z\n";
}

void SvgCanvas::disc(Spot centre, double radius) {
  fmt::format_to(
      std::back_inserter(path_),
      "M{0:.2f} {1:.2f}a{2:.3f} {2:.3f} 0 1 0 {3:.3f} 0a{2:.3f} {2:.3f} 0 1 0 -{3:.3f} 0Z\n",
      centre.x - radius, centre.y, radius, 2 * radius);
}

void SvgCanvas::draw(std::string_view fill, std::string_view stroke, double width,
                     std::string_view attributes) {
  if (path_.empty()) return;
  text_ += fmt::format(R"(<path fill="{}" stroke="{}" stroke-width="{:.3f}" {} d="{}"/>)"
                       "\n",
                       fill, stroke, width * pen_, attributes, path_);
  path_.clear();
}

void SvgCanvas::begin_group(std::string_view id) { text_ += fmt::format("<g id=\"{}\">\n", id); }
void SvgCanvas::end_group() { text_ += "</g>\n"; }
std::string SvgCanvas::finish() { return text_ + "</svg>\n"; }

}  // namespace coopguard
