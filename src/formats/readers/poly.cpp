// The .poly files of Shewchuk's Triangle: vertices, segments between them, and a point in each
// hole.

#include <fmt/format.h>

#include <filesystem>

#include "formats/lines.hpp"
#include "formats/nesting.hpp"
#include "formats/numbers.hpp"
#include "formats/readers/formats.hpp"
#include "formats/readers/wall_graph.hpp"

namespace coopguard {
namespace {

/// The lines that are more than a comment.
class PolyLines : public Lines {
 public:
  using Lines::Lines;

  /// Empty at the end, if no words are needed.
  std::vector<std::string_view> words(std::size_t needed, std::string_view what) {
    std::vector<std::string_view> found;
    while (found.empty() && next()) found = words_of(line().substr(0, line().find('#')));
    if (found.size() < needed)
      fail(fmt::format("expected {}, found {}", what,
                       found.empty() ? "the end of the file" : excerpt(line())));
    return found;
  }

  std::size_t count(std::string_view word) const {
    const std::optional<std::size_t> value = parse_count(word);
    if (!value) fail(fmt::format("expected a whole number, found {}", excerpt(word)));
    return *value;
  }

  RationalPoint point_in(const std::vector<std::string_view>& row) const {
    return located([&] { return parse_point(row[1], row[2]); });
  }
};

/// Returns the number of the first, which is 0 or 1.
std::size_t read_poly_vertices(PolyLines& lines, WallGraph& graph) {
  const std::size_t count = lines.count(lines.words(1, "the number of vertices")[0]);
  lines.located([&] { require_vertex_limit(count); });
  std::size_t first = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const std::vector<std::string_view> row = lines.words(3, "a vertex's number, x and y");
    if (i == 0) first = std::min<std::size_t>(lines.count(row[0]), 1);
    if (lines.count(row[0]) != first + i) lines.fail(fmt::format("expected vertex {}", first + i));
    graph.add_node(lines.point_in(row), first + i);
  }
  return first;
}

std::size_t read_node_file(Source& source, WallGraph& graph) {
  source.companions = {std::filesystem::path(source.path).replace_extension(".node")};
  return parse_file(source.companions.front(), [&](std::string_view text) {
    PolyLines lines(text);
    return read_poly_vertices(lines, graph);
  });
}

}  // namespace

void read_poly(Source& source) {
  WallGraph graph([](std::size_t vertex, const char* why) {
    throw InputError(fmt::format("vertex {}: {}", vertex, why));
  });
  PolyLines lines(source.text);
  std::size_t first = read_poly_vertices(lines, graph);
  if (graph.size() == 0) first = read_node_file(source, graph);

  for (std::size_t left = lines.count(lines.words(1, "the number of segments")[0]); left > 0;
       --left) {
    const std::vector<std::string_view> row = lines.words(3, "a segment's number and its two ends");
    const auto end = [&](std::string_view word) {
      if (lines.count(word) - first >= graph.size())
        lines.fail(fmt::format("there is no vertex {}", excerpt(word)));
      return static_cast<VertexId>(lines.count(word) - first);
    };
    graph.add_wall(end(row[1]), end(row[2]));
  }
  for (VertexId vertex = 0; vertex < graph.size(); ++vertex) {
    if (graph.is_lone(vertex)) ++source.passed_over["point"];
  }

  FileRings rings = graph.rings(/*allows_lone_nodes=*/true);
  const std::size_t walls = rings.size();
  for (std::size_t left = lines.count(lines.words(1, "the number of holes")[0]); left > 0; --left)
    rings.push_back({lines.point_in(lines.words(3, "a hole's number, x and y"))});
  std::vector<bool> is_floor(walls, true);
  is_floor.resize(rings.size(), false);
  Nesting nesting(std::move(rings));
  for (auto hole = static_cast<std::uint32_t>(walls); hole < is_floor.size(); ++hole) {
    if (nesting.around(hole) != none) is_floor[nesting.around(hole)] = false;
  }
  std::size_t dissolved = 0;
  source.shapes = std::move(nesting).polygons(is_floor, dissolved);
  if (dissolved > 0)
    source.notices.push_back(
        fmt::format("left out {} with no hole's point within, as Triangle would",
                    counted(dissolved, "inner ring")));
}

}  // namespace coopguard
