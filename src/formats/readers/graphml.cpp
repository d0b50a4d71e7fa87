// GraphML of the Salzburg database of polygons: nodes with coordinates, and walls as edges in any
// order.

#include <fmt/format.h>

#include <array>
#include <pugixml.hpp>
#include <unordered_map>
#include <utility>

#include "formats/numbers.hpp"
#include "formats/readers/formats.hpp"
#include "geometry/triangulation/mesh.hpp"
#include "support/text.hpp"

namespace coopguard {
namespace {

/// The nodes and edges of a GraphML file, to be chained into rings.
class Graph {
 public:
  explicit Graph(std::string_view text) : text_(text) {
    const pugi::xml_parse_result parsed =
        document_.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!parsed) fail(parsed.offset, fmt::format("malformed XML: {}", parsed.description()));
    const pugi::xml_node root = document_.child("graphml");
    if (!root) throw InputError("expected XML whose root is <graphml>");
    read_nodes(root);
    for (const pugi::xml_node edge : root.child("graph").children("edge")) {
      const VertexId source = end_of(edge, "source");
      const VertexId target = end_of(edge, "target");
      join(source, target);
      join(target, source);
    }
  }

  FileRings rings() const {
    FileRings found;
    std::vector<bool> used(nodes_.size());
    for (VertexId first = 0; first < nodes_.size(); ++first) {
      if (used[first]) continue;
      FileRing& ring = found.emplace_back();
      for (VertexId last = none, at = first; !used[at];) {
        const Node& node = nodes_[at];
        if (node.neighbours[1] == none)
          fail(node.offset, "this node has fewer than two edges, so its ring is not closed");
        used[at] = true;
        ring.push_back(node.point);
        last = std::exchange(at, node.neighbours[node.neighbours[0] == last ? 1 : 0]);
      }
    }
    return found;
  }

 private:
  struct Node {
    RationalPoint point;
    std::ptrdiff_t offset;
    std::array<VertexId, 2> neighbours{none, none};
  };

  void read_nodes(const pugi::xml_node& root) {
    const auto key_for = [&](const char* name) {
      const pugi::xml_node key = root.find_child_by_attribute("key", "attr.name", name);
      if (!key) throw InputError(fmt::format("no <key> has the attr.name \"{}\"", name));
      return key.attribute("id").value();
    };
    const std::array keys{key_for("vertex-coordinate-x"), key_for("vertex-coordinate-y")};
    for (const pugi::xml_node node : root.child("graph").children("node")) {
      const auto coordinate = [&](const char* key) {
        const pugi::xml_node data = node.find_child_by_attribute("data", "key", key);
        if (!data) throw InputError("this node lacks a coordinate");
        return trim(data.child_value());
      };
      try {
        require_vertex_limit(nodes_.size() + 1);
        if (!index_of_.emplace(node.attribute("id").value(), nodes_.size()).second)
          throw InputError("this node's id is taken");
        nodes_.push_back(
            {parse_point(coordinate(keys[0]), coordinate(keys[1])), node.offset_debug()});
      } catch (const InputError& error) {
        fail(node.offset_debug(), error.what());
      }
    }
  }

  VertexId end_of(const pugi::xml_node& edge, const char* end) const {
    const auto found = index_of_.find(edge.attribute(end).value());
    if (found == index_of_.end())
      fail(edge.offset_debug(), fmt::format("this edge's {} is no node", end));
    return found->second;
  }

  void join(VertexId from, VertexId to) {
    std::array<VertexId, 2>& neighbours = nodes_[from].neighbours;
    if (neighbours[1] != none) fail(nodes_[from].offset, "this node has more than two edges");
    neighbours[neighbours[0] == none ? 0 : 1] = to;
  }

  [[noreturn]] void fail(std::ptrdiff_t offset, std::string_view why) const {
    throw InputError(
        fmt::format("{}: {}", position_in(text_, static_cast<std::size_t>(offset)), why));
  }

  std::string_view text_;
  pugi::xml_document document_;
  std::vector<Node> nodes_;
  std::unordered_map<std::string_view, VertexId> index_of_;
};

}  // namespace

Shapes read_graphml(std::string_view text) { return nest_rings(Graph(text).rings()); }

}  // namespace coopguard
