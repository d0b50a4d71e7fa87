// SVG: each element that has an area gives polygons, in the user units of the root.

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "formats/lines.hpp"
#include "formats/readers/formats.hpp"
#include "formats/readers/svg_syntax.hpp"
#include "formats/readers/xml.hpp"

namespace coopguard {
namespace {

/// Those of CSS's declarations that decide what is drawn, from "name: value; ...".
void read_declarations(std::string_view text, Properties& style) {
  for (const std::string_view declaration : split_at(text, ';')) {
    const std::size_t colon = declaration.find(':');
    const std::string_view name = trim(declaration.substr(0, colon));
    for (const char* known : {"fill", "fill-rule", "stroke", "display", "visibility", "clip-path",
                              "mask", "transform"}) {
      if (colon != text.npos && name == known)
        style[known] = trim(declaration.substr(colon + 1)).substr(0, 200);
    }
  }
}

class SvgReader {
 public:
  explicit SvgReader(Source& source)
      : source_(source), document_(source.text, "svg"), pen_(source) {
    document_.root().find_node([&](const pugi::xml_node& node) {
      if (const pugi::xml_attribute id = node.attribute("id")) by_id_.emplace(id.value(), node);
      if (local_name(node) == "style") read_sheet(node.text().get());
      return false;
    });
  }

  void read() { visit(document_.root(), {}, {}, 0); }

 private:
  /// Only selectors of one name, class or id are understood.
  void read_sheet(std::string_view sheet) {
    for (const std::string_view rule : split_at(sheet, '}')) {
      const std::size_t brace = rule.find('{');
      if (brace == rule.npos) continue;
      Properties style;
      read_declarations(rule.substr(brace + 1), style);
      for (const std::string_view selector : split_at(rule.substr(0, brace), ',')) {
        if (!style.empty() && selector.find_first_of(" >:[*+~.#", 1) != selector.npos)
          ++source_.passed_over["compound CSS selector"];
        for (const auto& [name, value] : style) rules_[std::string(selector)][name] = value;
      }
    }
  }

  Properties style_of(const pugi::xml_node& node, Properties style) const {
    for (const char* own : {"display", "clip-path", "mask", "transform"}) style.erase(own);
    for (const pugi::xml_attribute attribute : node.attributes()) {
      if (attribute.name() != std::string_view("transform"))
        read_declarations(fmt::format("{}:{:.200}", attribute.name(), attribute.value()), style);
    }
    std::vector<std::string> selectors{std::string(local_name(node))};
    for (const std::string_view name : words_of(node.attribute("class").value()))
      selectors.push_back(fmt::format(".{}", name));
    selectors.push_back(fmt::format("#{}", node.attribute("id").value()));
    for (const std::string& selector : selectors) {
      if (!rules_.contains(selector)) continue;
      for (const auto& [name, value] : rules_.at(selector)) style[name] = value;
    }
    read_declarations(node.attribute("style").value(), style);
    return style;
  }

  void visit(const pugi::xml_node& node, Transform transform, Properties style, std::size_t depth) {
    static const std::set<std::string_view> groups{"svg", "g", "a", "switch", "symbol", "use"};
    static const std::set<std::string_view> areas{"path", "polygon", "polyline",
                                                  "rect", "circle",  "ellipse"};
    const std::string_view name = local_name(node);
    if (name == "line" || name == "text" || name == "image")
      ++source_.passed_over[std::string(name)];
    if (!groups.contains(name) && !areas.contains(name)) return;
    style = style_of(node, std::move(style));
    if (style["display"] == "none" || (areas.contains(name) && style["visibility"] == "hidden")) {
      ++source_.passed_over["hidden element"];
      return;
    }
    for (const char* effect : {"clip-path", "mask"}) {
      if (style.contains(effect) && style[effect] != "none") ++source_.passed_over[effect];
    }
    document_.located(node, [&] {
      pen_.spend();
      if (depth > max_xml_depth)
        throw InputError(fmt::format("elements are nested more than {} deep", max_xml_depth));
      if (depth > 0 && !node.attribute("viewBox").empty())
        throw InputError("only the root may have a viewBox; ungroup this element");
      transform = transform.after(parse_svg_transform(
          style.contains("transform") ? style["transform"] : node.attribute("transform").value()));
      if (areas.contains(name)) return draw(node, transform, style);
      if (name == "use" || (name == "svg" && depth > 0))
        transform = transform.after({.origin = spot_in(node, "x", "y")});
    });
    if (name == "use") {
      if (const pugi::xml_node used = used_by(node)) visit(used, transform, style, depth + 1);
      return;
    }
    for (const char* label : {"id", "inkscape:label"}) {
      if (name == "g" && !node.attribute(label).empty())
        style["layer"] = std::string_view(node.attribute(label).value()).substr(0, 200);
    }
    for (const pugi::xml_node child : node.children()) {
      if (groups.contains(name) && local_name(child) != "symbol")
        visit(child, transform, style, depth + 1);
    }
  }

  pugi::xml_node used_by(const pugi::xml_node& use) {
    const std::string_view link =
        use.attribute("href").as_string(use.attribute("xlink:href").value());
    if (link.starts_with('#') && by_id_.contains(link.substr(1))) return by_id_.at(link.substr(1));
    ++source_.passed_over["link that leads out of the file"];
    return {};
  }

  static Spot spot_in(const pugi::xml_node& node, const char* x, const char* y) {
    return {parse_svg_length(node.attribute(x).value()),
            parse_svg_length(node.attribute(y).value())};
  }

  /// One that is missing equals the other.
  static Spot radii_in(const pugi::xml_node& node) {
    return spot_in(node, node.attribute("rx").empty() ? "ry" : "rx",
                   node.attribute("ry").empty() ? "rx" : "ry");
  }

  void draw(const pugi::xml_node& node, const Transform& transform, Properties& style) {
    const std::string_view name = local_name(node);
    pen_.begin_path(transform);
    if (name == "path") {
      draw_svg_path(node.attribute("d").value(), pen_);
    } else if (name == "rect") {
      draw_rectangle(node);
    } else if (name.starts_with("poly")) {
      draw_svg_points(node.attribute("points").value(), pen_);
      if (name == "polygon" && pen_.has_begun()) pen_.close();
    } else {
      const Spot radii = name == "circle" ? spot_in(node, "r", "r") : radii_in(node);
      pen_.ellipse({{radii.x, 0}, {0, radii.y}, spot_in(node, "cx", "cy")});
    }
    Properties properties{{"class", node.attribute("class").value()},
                          {"layer", style["layer"]},
                          {"fill", style["fill"]},
                          {"stroke", style["stroke"]}};
    pen_.end_path(Shape::named(node.attribute("id").value(), std::move(properties)),
                  style["fill"] != "none", style["fill-rule"] != "evenodd");
  }

  void draw_rectangle(const pugi::xml_node& node) {
    if (std::string_view(node.attribute("width").value()).ends_with('%')) {
      ++source_.passed_over["background"];
      return;
    }
    const Spot low = spot_in(node, "x", "y");
    const Spot size = spot_in(node, "width", "height");
    const Spot high = low + size;
    const Spot asked = radii_in(node);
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

  Source& source_;
  XmlDocument document_;
  Pen pen_;
  std::map<std::string_view, pugi::xml_node> by_id_;
  std::map<std::string, Properties> rules_;
};

}  // namespace

void read_svg(Source& source) {
  source.pose.y_down = true;
  SvgReader(source).read();
}

}  // namespace coopguard
