#include "render/svg_canvas.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/locale/encoding_utf.hpp>
#include <cmath>
#include <iterator>
#include <utility>

namespace coopguard {
namespace {

constexpr double longer_side = 1000;

/// By a generous mean, as the font is the reader's.
double length_of(std::string_view text) { return 7 * static_cast<double>(text.size()); }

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
  // XML has no U+FFFE and U+FFFF either.
  for (const std::string_view lacking : {"\xEF\xBF\xBE", "\xEF\xBF\xBF"}) {
    for (std::size_t at = 0; (at = escaped.find(lacking, at)) != escaped.npos;)
      escaped.replace(at, lacking.size(), "?");
  }
  return escaped;
}

SvgCanvas::SvgCanvas(const Viewport& viewport) : viewport_(viewport) {
  const double across = viewport.x_scale * (viewport.high[0] - viewport.low[0]);
  const double up = viewport.high[1] - viewport.low[1];
  scale_ = viewport.width > 0 ? (viewport.width - 2 * viewport.margin) / across
                              : longer_side / std::max(across, up);
  width_ = std::max(1.0, std::round(across * scale_ + 2 * viewport.margin));
  height_ = std::max(1.0, std::round(up * scale_ + 2 * viewport.margin));
}

SvgCanvas::Spot SvgCanvas::spot_at(double x, double y) const {
  return {viewport_.margin + (x - viewport_.low[0]) * viewport_.x_scale * scale_,
          viewport_.margin +
              (viewport_.y_down ? y - viewport_.low[1] : viewport_.high[1] - y) * scale_};
}

double SvgCanvas::spacing(std::size_t points) const {
  return std::sqrt(width_ * height_ / static_cast<double>(std::max<std::size_t>(points, 1)));
}

double SvgCanvas::add_strip(double height) {
  path_ = fmt::format("M0 {}H{}v{}H0Z", height_, width_, height);
  draw({"#fff"});
  return std::exchange(height_, height_ + height);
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

void SvgCanvas::chain(std::span<const Spot> spots, bool is_closed) {
  path_ += 'M';
  for (const Spot& next : spots)
    fmt::format_to(std::back_inserter(path_), "{:.2f} {:.2f} ", next.x, next.y);
  path_ += is_closed ? "Z\n" : "\n";
}

void SvgCanvas::disc(Spot centre, double radius) {
  fmt::format_to(
      std::back_inserter(path_),
      "M{0:.2f} {1:.2f}a{2:.3f} {2:.3f} 0 1 0 {3:.3f} 0a{2:.3f} {2:.3f} 0 1 0 -{3:.3f} 0Z\n",
      centre.x - radius, centre.y, radius, 2 * radius);
}

void SvgCanvas::cross(Spot centre, double radius) {
  for (const double rise : {-radius, radius})
    line({centre.x - radius, centre.y - rise}, {centre.x + radius, centre.y + rise});
}

void SvgCanvas::everything() { path_ += fmt::format("M0 0H{}V{}H0Z\n", width_, height_); }

void SvgCanvas::draw(const Paint& paint, std::string_view meaning, Sample sample) {
  if (path_.empty()) return;
  text_ += fmt::format(R"(<path fill="{}" stroke="{}" stroke-width="{:.3f}" {} d="{}"/>)"
                       "\n",
                       paint.fill, paint.stroke, paint.width, paint.attributes, path_);
  path_.clear();
  if (!meaning.empty() && std::ranges::count(legend_, meaning, &Entry::meaning) == 0)
    legend_.push_back({paint, std::string(meaning), sample});
}

void SvgCanvas::write(Spot start, std::string_view text, std::string_view colour) {
  if (!shows(start) && !shows({start.x - length_of(text) - 8, start.y})) return;
  start.x = std::max(0.0, std::min(start.x, width_ - length_of(text) - 2));
  add_text(start, text, colour);
}

void SvgCanvas::add_text(Spot start, std::string_view text, std::string_view colour) {
  for (const std::string_view paint : {R"(stroke="#fff" stroke-width="3")", ""})
    text_ += fmt::format(R"(<text x="{:.2f}" y="{:.2f}" fill="{}" {}>{}</text>)"
                         "\n",
                         start.x, start.y, colour, paint, escape_markup(text));
}

double SvgCanvas::draw_legend() {
  constexpr double row = 20;
  constexpr double indent = 8;
  begin_group("legend");
  text_ += fmt::format(R"(<rect y="{}" width="100%" height="100%" fill="#fff"/>)"
                       "\n",
                       height_);
  Spot at{indent, height_ + 0.8 * row};
  for (auto [paint, meaning, sample] : std::exchange(legend_, {})) {
    const double length = 34 + length_of(meaning);
    if (at.x > indent && at.x + length > width_ + indent) at = {indent, at.y + row};
    if (sample == Sample::area) path_ = fmt::format("M{} {}h16v12h-16Z", at.x, at.y - 6);
    if (sample == Sample::area && paint.stroke == "none")
      paint = {paint.fill, "#7d858e", 0.5, paint.attributes};
    if (sample == Sample::line) line(at, {at.x + 16, at.y});
    if (sample == Sample::disc) disc({at.x + 8, at.y}, 5.5);
    if (sample == Sample::cross) cross({at.x + 8, at.y}, 5);
    paint.width = std::max(paint.width, sample == Sample::line ? 1.5 : 0);
    draw(paint);
    add_text({at.x + 22, at.y + 4.5}, meaning, "#1c2127");
    at.x += length;
  }
  end_group();
  return at.y + 0.7 * row - height_;
}

void SvgCanvas::begin_group(std::string_view id) { text_ += fmt::format("<g id=\"{}\">\n", id); }
void SvgCanvas::end_group() { text_ += "</g>\n"; }

std::string SvgCanvas::finish(std::string_view title, bool with_legend) {
  const double height = height_ + (with_legend ? draw_legend() : 0);
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {0:.0f} {1:.0f}" width="{0:.0f}" height="{1:.0f}" )"
      R"(stroke-linejoin="round" stroke-linecap="round" font-family="sans-serif" font-size="13">)"
      "\n<title>{2}</title>\n{3}</svg>\n",
      width_, height, escape_markup(title), text_);
}

}  // namespace coopguard
