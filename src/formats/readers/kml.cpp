// KML: the polygons and lines of its placemarks. GDAL would keep only one of several inner rings.

#include "formats/lines.hpp"
#include "formats/numbers.hpp"
#include "formats/readers/formats.hpp"
#include "formats/readers/xml.hpp"

namespace coopguard {

namespace {

pugi::xml_node child_named(const pugi::xml_node& node, std::string_view name) {
  return node.find_child([&](const pugi::xml_node& child) { return local_name(child) == name; });
}

class KmlReader {
 public:
  explicit KmlReader(Source& source) : source_(source), document_(source.text, "kml") {}

  void read() { visit(document_.root(), {}, "", 0); }

 private:
  /// Tuples of longitude, latitude and perhaps a height. Some programs put a space after each
  /// comma.
  FileRing points_of(const pugi::xml_node& line) const {
    const std::string spaced = text_of(child_named(line, "coordinates"));
    std::string text;
    for (const std::string_view part : split_at(spaced, ','))
      (text += text.empty() ? "" : ",") += part;
    FileRing points;
    document_.located(line, [&] {
      for (const std::string_view tuple : words_of(text, text.size())) {
        const std::vector<std::string_view> numbers = split_at(tuple, ',');
        if (numbers.size() < 2)
          throw InputError("expected longitude,latitude, found " + excerpt(tuple));
        points.push_back(parse_point(numbers[0], numbers[1]));
      }
    });
    return points;
  }

  /// Google Earth puts several rings into one innerBoundaryIs.
  void add_polygon(const pugi::xml_node& polygon, Shape shape) {
    for (const std::string_view side : {"outerBoundaryIs", "innerBoundaryIs"}) {
      for (const pugi::xml_node boundary : polygon.children()) {
        for (const pugi::xml_node ring : boundary.children()) {
          if (local_name(boundary) == side && local_name(ring) == "LinearRing")
            shape.rings.push_back(points_of(ring));
        }
      }
    }
    add_shape(source_.shapes, std::move(shape));
  }

  static Shape feature_of(const pugi::xml_node& placemark, const std::string& folder) {
    Properties properties{{"layer", folder},
                          {"Name", text_of(child_named(placemark, "name"))},
                          {"Description", text_of(child_named(placemark, "description"))}};
    child_named(placemark, "ExtendedData").find_node([&](const pugi::xml_node& node) {
      if (local_name(node) == "SimpleData")
        properties[node.attribute("name").value()] = text_of(node);
      if (local_name(node) == "Data")
        properties[node.attribute("name").value()] = text_of(child_named(node, "value"));
      return false;
    });
    return Shape::named("", std::move(properties));
  }

  void visit(const pugi::xml_node& node, Shape like, std::string folder, std::size_t depth) {
    const std::string_view name = local_name(node);
    if (depth > max_xml_depth) document_.fail(node.offset_debug(), "elements are nested too deep");
    if (name == "Polygon") return add_polygon(node, std::move(like));
    if (name == "LineString" || name == "LinearRing") {
      like.rings = {points_of(node)};
      return source_.add_line(std::move(like));
    }
    if (name == "Point") ++source_.passed_over["point"];
    if (name == "Folder") folder = text_of(child_named(node, "name"));
    if (name == "Placemark") like = feature_of(node, folder);
    if (name == "MultiGeometry") like.group = source_.shapes.size() + 1;
    for (const pugi::xml_node child : node.children()) {
      if (child.type() == pugi::node_element) visit(child, like, folder, depth + 1);
    }
  }

  Source& source_;
  XmlDocument document_;
};

}  // namespace

void read_kml(Source& source) {
  source.systems[""] = {.is_in_degrees = true};
  KmlReader(source).read();
}

}  // namespace coopguard
