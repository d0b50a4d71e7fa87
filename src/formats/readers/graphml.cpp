// GraphML of the Salzburg database of polygons: nodes with coordinates, and walls as edges in any
// order.

#include <fmt/format.h>

#include <array>
#include <unordered_map>

#include "formats/nesting.hpp"
#include "formats/numbers.hpp"
#include "formats/readers/formats.hpp"
#include "formats/readers/wall_graph.hpp"
#include "formats/readers/xml.hpp"

namespace coopguard {

void read_graphml(Source& source) {
  const XmlDocument document(source.text, "graphml");
  const pugi::xml_node root = document.root();
  const auto key_for = [&](const char* name) {
    const pugi::xml_node key = root.find_child_by_attribute("key", "attr.name", name);
    if (!key) throw InputError(fmt::format("no <key> has the attr.name \"{}\"", name));
    return key.attribute("id").value();
  };
  const std::array keys{key_for("vertex-coordinate-x"), key_for("vertex-coordinate-y")};

  WallGraph graph([&](std::size_t offset, const char* why) {
    document.fail(static_cast<std::ptrdiff_t>(offset), why);
  });
  std::unordered_map<std::string_view, VertexId> index_of;
  for (const pugi::xml_node node : root.child("graph").children("node")) {
    const auto coordinate = [&](const char* key) {
      const pugi::xml_node data = node.find_child_by_attribute("data", "key", key);
      if (!data) throw InputError("this node lacks a coordinate");
      return trim(data.child_value());
    };
    document.located(node, [&] {
      if (!index_of.emplace(node.attribute("id").value(), graph.size()).second)
        throw InputError("this node's id is taken");
      graph.add_node(parse_point(coordinate(keys[0]), coordinate(keys[1])),
                     static_cast<std::size_t>(node.offset_debug()));
    });
  }
  for (const pugi::xml_node edge : root.child("graph").children("edge")) {
    const auto end_of = [&](const char* end) {
      const auto found = index_of.find(edge.attribute(end).value());
      if (found == index_of.end())
        document.fail(edge.offset_debug(), fmt::format("this edge's {} is no node", end));
      return found->second;
    };
    const VertexId from = end_of("source");
    graph.add_wall(from, end_of("target"));
  }
  source.shapes = nest_rings(graph.rings(/*allows_lone_nodes=*/false));
}

}  // namespace coopguard
