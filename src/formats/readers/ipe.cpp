// Drawings of Cheong's editor Ipe. A path is in postfix notation, as in PostScript.

#include <fmt/format.h>

#include <cmath>
#include <map>
#include <numbers>
#include <span>

#include "formats/lines.hpp"
#include "formats/numbers.hpp"
#include "formats/readers/drawing.hpp"
#include "formats/readers/formats.hpp"
#include "formats/readers/xml.hpp"

namespace coopguard {
namespace {

Transform ipe_matrix(std::string_view text) {
  const std::vector<std::string_view> words = words_of(text);
  if (words.empty()) return {};
  if (words.size() != 6) throw InputError("a matrix has 6 numbers");
  const auto spot = [&](std::size_t i) {
    return Spot{parse_rational(words[i]), parse_rational(words[i + 1])};
  };
  return {spot(0), spot(2), spot(4)};
}

/// Counterclockwise on the unit circle, of which the ellipse is the image.
void draw_ipe_arc(const Transform& ellipse, const Spot& end, Pen& pen) {
  const auto& [u, v, centre, is_rounded] = ellipse;
  const int sign = u.x * v.y < u.y * v.x ? -1 : 1;
  const auto angle_of = [&](const Spot& spot) {
    const Spot d = spot - ellipse.origin;
    return std::atan2(approximately(sign * (ellipse.along_x.x * d.y - ellipse.along_x.y * d.x)),
                      approximately(sign * (d.x * ellipse.along_y.y - d.y * ellipse.along_y.x)));
  };
  const double from = angle_of(pen.position());
  const double sweep = angle_of(end) - from;
  pen.arc_to({approximately(u.x), approximately(u.y)}, {approximately(v.x), approximately(v.y)},
             from, sweep > 0 ? sweep : sweep + 2 * std::numbers::pi, end);
}

/// A uniform cubic B-spline, as Bézier curves. An open one has its ends on its first and last
/// point.
void draw_spline(std::vector<Spot> points, bool is_closed, Pen& pen) {
  const std::size_t spans = points.size() - (is_closed ? 0 : 3);
  for (std::size_t i = 0; i < 3 && is_closed; ++i) points.push_back(Spot(points[i]));
  const auto knot = [&](std::size_t i) {
    return is_closed ? Rational(i) : Rational(std::clamp<std::size_t>(i, 3, spans + 3));
  };
  for (std::size_t span = 0; span < spans; ++span) {
    // De Boor's algorithm, with the span's end in `ends` of its three steps and its start in the
    // others.
    const auto blossom = [&](std::size_t ends) {
      std::array d{points[span], points[span + 1], points[span + 2], points[span + 3]};
      for (std::size_t step = 1; step <= 3; ++step) {
        const Rational t = knot(span + (step <= ends ? 4 : 3));
        for (std::size_t j = 3; j >= step; --j) {
          const Rational share =
              (t - knot(span + j)) / (knot(span + j + 4 - step) - knot(span + j));
          d[j] = {d[j - 1].x + share * (d[j].x - d[j - 1].x),
                  d[j - 1].y + share * (d[j].y - d[j - 1].y)};
        }
      }
      return d[3];
    };
    if (is_closed && span == 0) pen.move_to(blossom(0));
    pen.cubic_to(blossom(1), blossom(2), blossom(3));
  }
}

void apply_ipe_operator(std::string_view name, std::vector<Spot> spots, Pen& pen) {
  const std::size_t count = spots.size();
  if (name == "m" && count == 1) return pen.move_to(spots[0]);
  if (name == "e" && count == 3) return pen.ellipse({spots[0], spots[1], spots[2]});
  if (name == "u" && count >= 3) return draw_spline(std::move(spots), /*is_closed=*/true, pen);
  if (!pen.has_begun()) throw InputError("a path must start with m");
  if (name == "h" && count == 0) return pen.close();
  if ((name == "l" || name == "c") && count == 1) return pen.line_to(spots[0]);
  if ((name == "q" || name == "c") && count == 2) return pen.quadratic_to(spots[0], spots[1]);
  if (name == "a" && count == 4) return draw_ipe_arc({spots[0], spots[1], spots[2]}, spots[3], pen);
  if (name != "c" || count == 0)
    throw InputError(
        fmt::format("there is no operator {} of {}", excerpt(name), counted(count, "point")));
  spots.insert(spots.begin(), pen.position());
  draw_spline(std::move(spots), /*is_closed=*/false, pen);
}

void draw_ipe_path(std::string_view text, Pen& pen) {
  std::vector<Spot> spots;
  for (std::string_view word = take_word(text); !word.empty(); word = take_word(text)) {
    if (looks_numeric(word)) {
      spots.push_back({parse_rational(word), parse_rational(take_word(text))});
    } else {
      apply_ipe_operator(word, std::exchange(spots, {}), pen);
    }
  }
  if (!spots.empty()) throw InputError("the path ends without an operator");
}

/// An object may allow only "translations", or "rigid" motions.
Transform restricted(const Transform& transform, std::string_view allowed) {
  if (allowed == "translations") return {.origin = transform.origin};
  if (allowed != "rigid") return transform;
  return Transform{.origin = transform.origin}.after(
      rotation(std::atan2(approximately(transform.along_x.y), approximately(transform.along_x.x))));
}

/// By a number, or by a name of Ipe's basic style sheet.
double pen_width(std::string_view pen) {
  if (looks_numeric(pen)) return parse_amount(pen, "width of a pen");
  return pen == "ultrafat" ? 2 : pen == "fat" ? 1.2 : pen == "heavier" ? 0.8 : 0.4;
}

class IpeReader {
 public:
  explicit IpeReader(Source& source)
      : source_(source), document_(source.text, "ipe"), pen_(source) {}

  void read() {
    std::size_t number = 0;
    for (const pugi::xml_node page : document_.root().children("page")) {
      read_page(page, ++number);
    }
  }

 private:
  /// Each layer that a view shows, with the transform that the first such view gives it. Without
  /// views, all are shown.
  std::map<std::string_view, Transform> shown_layers(const pugi::xml_node& page) const {
    std::map<std::string_view, Transform> shown;
    for (const pugi::xml_node view : page.children("view")) {
      const std::string_view list = view.attribute("layers").value();
      for (const std::string_view layer : words_of(list, list.size())) {
        const pugi::xml_node own =
            view.find_child_by_attribute("transform", "layer", std::string(layer).c_str());
        shown.try_emplace(layer, document_.located(view, [&] {
          return ipe_matrix(own.attribute("matrix").value());
        }));
      }
    }
    return shown;
  }

  void read_page(const pugi::xml_node& page, std::size_t number) {
    const std::map<std::string_view, Transform> shown = shown_layers(page);
    // An object that names no layer is in that of the one before it, or else in the first.
    std::string_view layer = page.child("layer").attribute("name").as_string("alpha");
    for (const pugi::xml_node object : page.children()) {
      if (std::ranges::count(std::array<std::string_view, 3>{"layer", "view", "notes"},
                             object.name()) > 0)
        continue;
      if (!object.attribute("layer").empty()) layer = object.attribute("layer").value();
      place_ = {{"page", std::to_string(number)}, {"layer", std::string(layer.substr(0, 200))}};
      if (shown.contains(layer) || !page.child("view")) {
        visit(object, shown.contains(layer) ? shown.at(layer) : Transform(), 1);
      } else {
        ++source_.passed_over["object on a layer that no view shows"];
      }
    }
  }

  void visit(const pugi::xml_node& node, const Transform& outer, std::size_t depth) {
    const std::string_view name = node.name();
    if (name == "text" || name == "image" || name == "use")
      ++source_.passed_over[name == "use" ? "mark" : node.name()];
    if (!node.attribute("clip").empty()) ++source_.passed_over["clip-path"];
    const Transform transform = document_.located(node, [&] {
      if (depth > max_xml_depth)
        throw InputError(fmt::format("groups are nested more than {} deep", max_xml_depth));
      return restricted(outer.after(ipe_matrix(node.attribute("matrix").value())),
                        node.attribute("transformations").value());
    });
    if (name == "path") return document_.located(node, [&] { draw(node, transform); });
    if (name != "group") return;
    for (const pugi::xml_node child : node.children()) visit(child, transform, depth + 1);
  }

  void draw(const pugi::xml_node& path, const Transform& transform) {
    const std::string_view text = path.child_value();
    if (text.find_first_of("sCL") != text.npos) {
      ++source_.passed_over["path with a cardinal, clothoid or old-style spline"];
      return;
    }
    pen_.begin_path(transform);
    draw_ipe_path(text, pen_);
    Properties properties = place_;
    for (const char* colour : {"fill", "stroke"})
      properties[colour] = path.attribute(colour).value();
    Shape like = Shape::named("", std::move(properties));
    like.is_filled = !path.attribute("fill").empty();
    if (!path.attribute("stroke").empty())
      like.stroke_width = pen_width(path.attribute("pen").value());
    pen_.end_path(std::move(like), path.attribute("fillrule").value() == std::string_view("wind"));
  }

  Source& source_;
  XmlDocument document_;
  Pen pen_;
  Properties place_;
};

}  // namespace

void read_ipe(Source& source) { IpeReader(source).read(); }

}  // namespace coopguard
