// SVG: the polygons and lines of all that a viewer would show, in the user units of the root.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <cstring>
#include <map>

#include "formats/lines.hpp"
#include "formats/numbers.hpp"
#include "formats/readers/css.hpp"
#include "formats/readers/formats.hpp"
#include "formats/readers/svg_syntax.hpp"

namespace coopguard {

namespace {

bool is_among(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::find(names, name) != names.end();
}
bool is_container(std::string_view name) {
  return is_among(name, {"svg", "g", "a", "switch", "symbol", "use"});
}
bool is_graphic(std::string_view name) {
  return is_among(name, {"path", "polygon", "polyline", "rect", "circle", "ellipse", "line"});
}

/// Whatever prefix its namespace has.
std::string_view attribute_named(const pugi::xml_node& node, std::string_view name) {
  for (const pugi::xml_attribute attribute : node.attributes()) {
    const std::string_view whole = attribute.name();
    if (whole.substr(whole.find(':') + 1) == name) return attribute.value();
  }
  return "";
}

bool is_zero(std::string_view number) {
  return looks_numeric(number) && number.find_first_of("123456789") == number.npos;
}

bool is_painted(std::string_view paint, std::string_view opacity) {
  const std::size_t alpha = paint.find_last_of(",/");
  const bool has_alpha = paint.ends_with(')') && (std::ranges::count(paint, ',') == 3 ||
                                                  (alpha != paint.npos && paint[alpha] == '/'));
  return !equal_ignoring_case(paint, "none") && !equal_ignoring_case(paint, "transparent") &&
         !is_zero(opacity) && !(has_alpha && is_zero(trim(paint.substr(alpha + 1)))) &&
         !(paint.starts_with('#') && ((paint.size() == 9 && paint.ends_with("00")) ||
                                      (paint.size() == 5 && paint.ends_with('0'))));
}

/// As for an English reader, in a viewer with no extensions.
bool meets_its_conditions(const pugi::xml_node& node) {
  const pugi::xml_attribute languages = node.attribute("systemLanguage");
  return node.attribute("requiredExtensions").empty() &&
         (!languages ||
          std::ranges::any_of(split_at(languages.value(), ','),
                              [](std::string_view name) { return name.starts_with("en"); }));
}

class SvgReader {
 public:
  explicit SvgReader(Source& source)
      : source_(source),
        document_(source.text, "svg"),
        pen_(source),
        sheet_([&] { pen_.spend(); }) {
    document_.root().find_node([&](const pugi::xml_node& node) {
      if (const pugi::xml_attribute id = node.attribute("id")) by_id_.emplace(id.value(), node);
      if (local_name(node) != "style" ||
          node.attribute("media").value() == std::string_view("print"))
        return false;
      if (const std::size_t selectors = sheet_.add(text_of(node)); selectors > 0)
        source.passed_over["CSS selector that is not understood"] += selectors;
      return false;
    });
  }

  void read() {
    const pugi::xml_node root = document_.root();
    // Without a size of its own, it has that which browsers give it.
    Place place{.viewport = {300, 150}};
    std::array<Spot, 2> page{};
    document_.located(root, [&] {
      pen_.expect(unfolded_size(root, 0));
      page = parse_view_box(root.attribute("viewBox").value())
                 .value_or(std::array{Spot{0, 0}, size_in(root, {}, place.viewport)});
    });
    place.viewport = page[1];
    visit(root, place);
    drop_the_background(page);
  }

 private:
  /// What an element inherits.
  struct Place {
    Transform transform = {};
    Properties style = {};
    Spot viewport = {};
    std::string layers = {};     ///< The names of the groups round it, as in "Floor;Walls".
    bool is_in_a_layer = false;  ///< Of Inkscape's. Plain groups within that are no layers.
    pugi::xml_node use = {};     ///< The one that shows this very element.
    std::size_t depth = 0;
  };

  pugi::xml_node used_by(const pugi::xml_node& use) const {
    const std::string_view link = attribute_named(use, "href");
    return link.starts_with('#') && by_id_.contains(link.substr(1)) ? by_id_.at(link.substr(1))
                                                                    : pugi::xml_node();
  }

  /// About how many elements and points a node comes to. It takes linear time, however often they
  /// are used.
  double unfolded_size(const pugi::xml_node& node, std::size_t depth) {
    if (depth > max_xml_depth)
      throw InputError(fmt::format("elements are nested more than {} deep", max_xml_depth));
    const std::string_view name = local_name(node);
    if (is_graphic(name))
      return 4 + static_cast<double>(std::strlen(node.attribute("d").value()) +
                                     std::strlen(node.attribute("points").value())) /
                     32;
    if (!is_container(name)) return 0;
    if (const auto known = sizes_.find(node); known != sizes_.end()) return known->second;
    double size = 1 + (name == "use" ? unfolded_size(used_by(node), depth + 1) : 0);
    for (const pugi::xml_node child : node.children())
      size += local_name(child) == "symbol" ? 0 : unfolded_size(child, depth + 1);
    return sizes_[node] = size;
  }

  void visit(const pugi::xml_node& node, Place place) {
    const std::string_view name = local_name(node);
    if (name == "text" || name == "image") ++source_.passed_over[std::string(name)];
    if ((!is_container(name) && !is_graphic(name)) || !meets_its_conditions(node)) return;
    Properties& style = place.style =
        document_.located(node, [&] { return sheet_.style_of(node, place.style); });
    if (style["display"] == "none" || is_zero(style["opacity"]) ||
        (is_graphic(name) && is_among(style["visibility"], {"hidden", "collapse"}))) {
      ++source_.passed_over["hidden element"];
      return;
    }
    for (const char* effect : {"clip-path", "mask"}) {
      if (!is_among(style[effect], {"", "none"})) ++source_.passed_over[effect];
    }
    document_.located(node, [&] {
      pen_.spend();
      if (place.depth > max_xml_depth)
        throw InputError(fmt::format("elements are nested more than {} deep", max_xml_depth));
      place.transform = place.transform.after(own_transform(style, place.viewport));
      is_graphic(name) ? draw(node, place) : enter(node, place);
    });
    if (name == "use") {
      if (!used_by(node)) ++source_.passed_over["link that leads out of the file"];
      return visit(used_by(node), place);
    }
    for (const pugi::xml_node child : node.children()) {
      if (is_graphic(name) || child.type() != pugi::node_element ||
          is_among(local_name(child), {"symbol", "title", "desc", "metadata"}))
        continue;
      visit(child, place);
      if (name == "switch" && meets_its_conditions(child)) break;
    }
  }

  static Transform own_transform(Properties& style, const Spot& viewport) {
    const Transform transform = parse_svg_transform(style["transform"], viewport);
    std::vector<std::string_view> words = words_of(style["transform-origin"]);
    if (words.empty() || style["transform"].empty()) return transform;
    words.resize(2, "center");
    if (is_among(words[0], {"top", "bottom"}) || is_among(words[1], {"left", "right"}))
      std::swap(words[0], words[1]);
    const auto along = [](std::string_view word, const Rational& whole) {
      return parse_svg_length(word == "center"                      ? "50%"
                              : is_among(word, {"left", "top"})     ? "0"
                              : is_among(word, {"right", "bottom"}) ? "100%"
                                                                    : word,
                              whole);
    };
    const Spot origin{along(words[0], viewport.x), along(words[1], viewport.y)};
    return Transform{.origin = origin}.after(transform).after({.origin = Spot{0, 0} - origin});
  }

  /// Makes the place that of a container's children.
  static void enter(const pugi::xml_node& node, Place& place) {
    const std::string_view name = local_name(node);
    const bool has_viewport = place.depth > 0 && (name == "svg" || name == "symbol");
    if (name == "use" || has_viewport)
      place.transform = place.transform.after({.origin = spot_in(node, "x", "y", place.viewport)});
    if (has_viewport) {
      place.viewport = size_in(node, place.use, place.viewport);
      if (const auto box = parse_view_box(node.attribute("viewBox").value())) {
        place.transform = place.transform.after(
            fit_view_box(*box, place.viewport, node.attribute("preserveAspectRatio").value()));
        place.viewport = box->back();
      }
    }
    const bool is_layer = attribute_named(node, "groupmode") == "layer";
    std::string_view label = attribute_named(node, "label");
    if (label.empty() && (is_layer || !place.is_in_a_layer)) label = node.attribute("id").value();
    if (name == "g" && !label.empty())
      place.layers += fmt::format("{}{:.200}", place.layers.empty() ? "" : ";", label);
    place.is_in_a_layer = place.is_in_a_layer || is_layer;
    place.use = name == "use" ? node : pugi::xml_node();
    ++place.depth;
  }

  static Spot spot_in(const pugi::xml_node& node, const char* x, const char* y,
                      const Spot& viewport) {
    return {parse_svg_length(node.attribute(x).value(), viewport.x),
            parse_svg_length(node.attribute(y).value(), viewport.y)};
  }

  static bool is_given(const pugi::xml_attribute& length) {
    return !is_among(length.value(), {"", "auto"});
  }

  /// Of a new viewport: that of the `use`, or else its own, or else all of the last.
  static Spot size_in(const pugi::xml_node& node, const pugi::xml_node& use, const Spot& viewport) {
    const auto side = [&](const char* name, const Rational& whole) {
      const pugi::xml_attribute length =
          is_given(use.attribute(name)) ? use.attribute(name) : node.attribute(name);
      return is_given(length) ? parse_svg_length(length.value(), whole) : whole;
    };
    return {side("width", viewport.x), side("height", viewport.y)};
  }

  /// What a percentage of a radius or of a stroke's width is of.
  static Rational mean_side(const Spot& viewport) {
    if (viewport.x == viewport.y) return viewport.x;
    return parse_rational(fmt::format(
        "{:.9g}", std::hypot(approximately(viewport.x), approximately(viewport.y)) / std::sqrt(2)));
  }

  /// One that is missing equals the other.
  static Spot radii_in(const pugi::xml_node& node, const Spot& viewport) {
    const auto radius = [&](const char* name, const Rational& whole) {
      return is_given(node.attribute(name))
                 ? std::optional(parse_svg_length(node.attribute(name).value(), whole))
                 : std::nullopt;
    };
    const std::optional<Rational> x = radius("rx", viewport.x);
    const std::optional<Rational> y = radius("ry", viewport.y);
    return {x.value_or(y.value_or(0)), y.value_or(x.value_or(0))};
  }

  void draw(const pugi::xml_node& node, Place& place) {
    const std::string_view name = local_name(node);
    Properties& style = place.style;
    const auto diagonal_length = [&](std::string_view text) {
      return parse_svg_length(text, text.ends_with('%') ? mean_side(place.viewport) : 0);
    };
    const std::string_view classes = node.attribute("class").value();
    Shape like = Shape::named(node.attribute("id").value(),
                              {{"class", fmt::to_string(fmt::join(words_of(classes, 100), ";"))},
                               {"layer", place.layers},
                               {"fill", style["fill"]},
                               {"stroke", style["stroke"]}});
    like.is_filled = name != "line" && is_painted(style["fill"], style["fill-opacity"]);
    if (!style["stroke"].empty() && is_painted(style["stroke"], style["stroke-opacity"]) &&
        !is_zero(style["stroke-width"]))
      like.stroke_width = looks_numeric(style["stroke-width"])
                              ? approximately(diagonal_length(style["stroke-width"]))
                              : 1;
    if (!like.is_filled && !like.stroke_width) {
      ++source_.passed_over["element with neither fill nor stroke"];
      return;
    }

    pen_.begin_path(place.transform);
    if (name == "path") {
      draw_svg_path(node.attribute("d").value(), pen_);
    } else if (name == "rect") {
      draw_rectangle(node, place.viewport);
    } else if (name == "line") {
      pen_.move_to(spot_in(node, "x1", "y1", place.viewport));
      pen_.line_to(spot_in(node, "x2", "y2", place.viewport));
    } else if (name.starts_with("poly")) {
      draw_svg_points(node.attribute("points").value(), pen_);
      if (name == "polygon" && pen_.has_begun()) pen_.close();
    } else {
      const Rational radius = diagonal_length(node.attribute("r").value());
      const Spot radii = name == "circle" ? Spot{radius, radius} : radii_in(node, place.viewport);
      pen_.ellipse({{radii.x, 0}, {0, radii.y}, spot_in(node, "cx", "cy", place.viewport)});
    }
    pen_.end_path(std::move(like), style["fill-rule"] != "evenodd");
  }

  void draw_rectangle(const pugi::xml_node& node, const Spot& viewport) {
    const Spot low = spot_in(node, "x", "y", viewport);
    const Spot size = spot_in(node, "width", "height", viewport);
    if (size.x <= 0 || size.y <= 0) return;
    const Spot high = low + size;
    const Spot asked = radii_in(node, viewport);
    const Spot r = asked.x > 0 && asked.y > 0
                       ? Spot{std::min(asked.x, size.x / 2), std::min(asked.y, size.y / 2)}
                       : Spot{0, 0};
    const auto corner = [&](const Spot& from, const Spot& to) {
      pen_.line_to(from);
      draw_svg_arc(r, 0, /*is_large=*/false, /*is_positive=*/true, to, pen_);
    };
    pen_.move_to({low.x + r.x, low.y});
    corner({high.x - r.x, low.y}, {high.x, low.y + r.y});
    corner({high.x, high.y - r.y}, {high.x - r.x, high.y});
    corner({low.x + r.x, high.y}, {low.x, high.y - r.y});
    corner({low.x, low.y + r.y}, {low.x + r.x, low.y});
    pen_.close();
  }

  /// That is a rectangle with no stroke that fills the page, unless nothing else is drawn.
  void drop_the_background(const std::array<Spot, 2>& page) {
    const Spot far = page[0] + page[1];
    const double slack = approximately(page[1].x + page[1].y) / 200;
    const auto is_background = [&](const Shape& shape) {
      if (shape.stroke_width || point_count(shape.rings) != 4) return false;
      const Extent extent = extent_of(shape.rings.front());
      return area_of(shape.rings) > 0.99 * extent.area() &&
             extent.low[0] < approximately(page[0].x) + slack &&
             extent.low[1] < approximately(page[0].y) + slack &&
             extent.high[0] > approximately(far.x) - slack &&
             extent.high[1] > approximately(far.y) - slack;
    };
    if (source_.open_lines.empty() && std::ranges::all_of(source_.shapes, is_background)) return;
    if (const std::size_t dropped = std::erase_if(source_.shapes, is_background); dropped > 0)
      source_.passed_over["background of the page"] += dropped;
  }

  Source& source_;
  XmlDocument document_;
  Pen pen_;
  StyleSheet sheet_;
  std::map<std::string_view, pugi::xml_node> by_id_;
  std::map<pugi::xml_node, double> sizes_;
};

}  // namespace

void read_svg(Source& source) {
  source.pose.y_down = true;
  SvgReader(source).read();
}

}  // namespace coopguard
